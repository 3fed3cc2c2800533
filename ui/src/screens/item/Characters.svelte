<!-- A secret, with its digits and symbols told apart. -->
<script lang="ts">
  import { runsOf } from "./characters";

  let { text }: { text: string } = $props();
</script>

{#each runsOf(text) as run, index (index)}<span class="mono {run.kind}">{run.text}</span>{/each}

<style>
  .digit {
    color: var(--secret-digit);
    font-weight: 650;
  }

  .symbol {
    color: var(--secret-symbol);
    font-weight: 650;
  }
</style>

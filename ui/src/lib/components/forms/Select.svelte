<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import Field from "./Field.svelte";

  interface Props {
    label: string;
    options: { value: string; label: string }[];
    value: string;
  }

  let { label, options, value = $bindable() }: Props = $props();
</script>

<Field {label}>
  {#snippet control(wiring)}
    <div>
      <select class="control" bind:value {...wiring}>
        {#each options as option (option.value)}
          <option value={option.value}>{option.label}</option>
        {/each}
      </select>
      <ChevronDown class="muted" />
    </div>
  {/snippet}
</Field>

<style>
  div {
    position: relative;
    display: flex;
    align-items: center;

    :global(.lucide) {
      position: absolute;
      right: var(--space-3);
      pointer-events: none;
    }
  }

  select {
    padding-right: var(--space-8);
    text-overflow: ellipsis;
  }
</style>

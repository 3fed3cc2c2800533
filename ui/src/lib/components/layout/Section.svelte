<script lang="ts">
  import type { Snippet } from "svelte";

  let { title, children }: { title: string; children: Snippet } = $props();
</script>

<section>
  <h2 class="muted">{title}</h2>
  <div class="card">{@render children()}</div>
</section>

<style>
  h2 {
    margin: var(--space-2) var(--space-4);
    font-size: var(--text-small);
    font-weight: 600;
    letter-spacing: normal;
  }
</style>

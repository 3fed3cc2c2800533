<script lang="ts">
  import type { Snippet } from "svelte";

  let { label, text, children }: { label: string; text?: string; children?: Snippet } = $props();
</script>

<div class="row">
  <div class="words">
    <p>{label}</p>
    {#if text}<p class="muted small">{text}</p>{/if}
  </div>
  {@render children?.()}
</div>

<style>
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) var(--space-4);
    padding: var(--space-3) var(--space-4);
  }

  .words {
    flex: 1 1 12rem;
  }
</style>

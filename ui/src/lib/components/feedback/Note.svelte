<!-- Something to know before going on, with the button that deals with it. -->
<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import type { Snippet } from "svelte";

  let { text, children }: { text: string; children?: Snippet } = $props();
</script>

<div role="note" class="small">
  <p><TriangleAlert />{text}</p>
  {@render children?.()}
</div>

<style>
  div {
    --line-strong: currentColor;
    --surface-hover: color-mix(in srgb, currentColor 12%, transparent);

    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: flex-end;
    gap: var(--space-2) var(--space-4);
    padding: var(--space-3) var(--space-4);
    border-radius: var(--radius);
    background: var(--warning-soft);
    color: var(--warning);
  }

  p {
    display: flex;
    flex: 1 1 14rem;
    gap: var(--space-2);
  }
</style>

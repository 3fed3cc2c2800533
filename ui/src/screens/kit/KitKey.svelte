<!-- A kit's key, as text and as a QR code. -->
<script lang="ts">
  import type { KitView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";

  /** The light border that a scanner needs, in modules. */
  const QUIET = 4;

  let { kit }: { kit: KitView } = $props();
  const side = $derived(kit.modules.length + 2 * QUIET);
  const squares = $derived(
    kit.modules.flatMap((row, y) =>
      row.map((dark, x) => (dark ? `M${x + QUIET} ${y + QUIET}h1v1h-1z` : "")),
    ),
  );
</script>

<div>
  <svg viewBox="0 0 {side} {side}" role="img" aria-label={t("kit.qr")} shape-rendering="crispEdges">
    <rect width={side} height={side} fill="#fff" />
    <path d={squares.join("")} fill="#000" />
  </svg>
  <p class="mono" role="group" aria-label={t("kit.key")}>{kit.key}</p>
</div>

<style>
  div {
    display: grid;
    justify-items: center;
    gap: var(--space-3);
    padding: var(--space-4) var(--space-2);
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-large);
  }

  svg {
    width: 10.25rem;
    border-radius: var(--radius-small);
  }

  p {
    /* Five groups to a line. */
    width: min(25.5ch, 100%);
    font-size: var(--text-large);
    font-weight: 600;
  }
</style>

<script lang="ts">
  /** The light border that a scanner needs, in modules. */
  const QUIET = 4;

  let { modules, label, size }: { modules: boolean[][]; label: string; size: string } = $props();
  const side = $derived(modules.length + 2 * QUIET);
  const squares = $derived(
    modules.flatMap((row, y) =>
      row.map((dark, x) => (dark ? `M${x + QUIET} ${y + QUIET}h1v1h-1z` : "")),
    ),
  );
</script>

<svg
  viewBox="0 0 {side} {side}"
  role="img"
  aria-label={label}
  shape-rendering="crispEdges"
  style:width={size}
>
  <rect width={side} height={side} fill="#fff" />
  <path d={squares.join("")} fill="#000" />
</svg>

<style>
  svg {
    margin-inline: auto;
    border-radius: var(--radius-small);
  }
</style>

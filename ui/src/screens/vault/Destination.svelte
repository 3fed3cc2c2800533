<!-- One row of the navigation. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";

  interface Props {
    icon: LucideIcon;
    label: string;
    count?: number;
    current?: boolean;
    onclick: () => void;
  }

  let { icon: Icon, label, count, current = false, onclick }: Props = $props();
</script>

<button type="button" aria-current={current} {onclick}>
  <Icon />
  <span class="label one-line" title={label}>{label}</span>
  {#if count !== undefined}<span class="count small">{count}</span>{/if}
</button>

<style>
  button {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    width: 100%;
    min-height: var(--target);
    padding-inline: var(--space-3);
    border-radius: var(--radius);
    color: var(--text-muted);
    outline-offset: -2px;
  }

  button:hover {
    background: var(--surface-hover);
  }

  .label {
    flex: 1;
    color: var(--text);
  }

  .count {
    flex: none;
    font-variant-numeric: tabular-nums;
  }

  button[aria-current="true"],
  [aria-current="true"] .label {
    background: var(--accent-soft);
    color: var(--accent-text);
    font-weight: 600;
  }
</style>

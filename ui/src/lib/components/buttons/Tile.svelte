<!-- One way to go on. The first of its siblings is the one recommended. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";

  interface Props {
    icon: LucideIcon;
    title: string;
    text: string;
    onclick: () => void;
  }

  let { icon: Icon, title, text, onclick }: Props = $props();
</script>

<button type="button" {onclick}>
  <span class="icon"><Icon /></span>
  <span class="words">
    <strong>{title}</strong>
    <span class="muted small">{text}</span>
  </span>
  <ChevronRight class="muted" />
</button>

<style>
  button {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    transition: border-color var(--quick);
  }

  button:hover {
    border-color: var(--accent-text);
  }

  .icon {
    display: grid;
    flex: none;
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--accent-soft);
    color: var(--accent-text);
  }

  button:first-of-type .icon {
    background: var(--accent);
    color: var(--text-inverse);
  }

  .words {
    display: grid;
    flex: 1;
  }

  strong {
    font-weight: 600;
  }
</style>

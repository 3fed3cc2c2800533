<!-- Stands above every screen, and says one thing that needs the user. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";

  interface Props {
    icon: LucideIcon;
    /** Names it for a screen reader. */
    label: string;
    text: string;
    action: string;
    onclick: () => void;
  }

  let { icon: Icon, label, text, action, onclick }: Props = $props();
</script>

<aside class="small" aria-label={label}>
  <Icon />
  <p>{text}</p>
  <button type="button" {onclick}>{action}</button>
</aside>

<style>
  aside {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    padding-inline: var(--space-4) var(--space-2);
    background: var(--warning-soft);
    color: var(--warning);
    line-height: 1.3;
  }

  p {
    padding-block: var(--space-2);
  }

  button {
    flex: none;
    max-width: 35%;
    min-height: var(--target);
    padding-inline: var(--space-2);
    border-radius: var(--radius);
    font-weight: 650;
    outline-offset: -4px;
    text-decoration: underline;
    text-underline-offset: 0.2em;
  }
</style>

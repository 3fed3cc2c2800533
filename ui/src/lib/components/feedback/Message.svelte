<!-- Stands where there is nothing else to show: an empty list, an error, an outcome. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  interface Props {
    icon: LucideIcon;
    title: string;
    text?: string;
    tone?: "accent" | "success" | "danger";
    children?: Snippet;
  }

  let { icon: Icon, title, text, tone = "accent", children }: Props = $props();
</script>

<div class="message">
  <span class={tone}><Icon /></span>
  <div role="status">
    <p class="title">{title}</p>
    {#if text}<p class="muted">{text}</p>{/if}
  </div>
  {@render children?.()}
</div>

<style>
  .message {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: var(--space-4);
    max-width: 24rem;
    margin: auto;
    padding: var(--space-6);
    text-align: center;
    overflow-wrap: anywhere;
  }

  .title {
    margin-bottom: var(--space-1);
    font-size: var(--text-large);
    font-weight: 600;
    line-height: 1.3;
  }

  span {
    display: grid;
    padding: var(--space-4);
    border-radius: var(--radius-round);

    :global(.lucide) {
      width: 1.75rem;
      height: 1.75rem;
    }
  }

  .accent {
    background: var(--accent-soft);
    color: var(--accent-text);
  }

  .success {
    background: var(--success-soft);
    color: var(--success);
  }

  .danger {
    background: var(--danger-soft);
    color: var(--danger);
  }
</style>

<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import LoaderCircle from "@lucide/svelte/icons/loader-circle";
  import type { HTMLButtonAttributes } from "svelte/elements";

  interface Props extends HTMLButtonAttributes {
    kind?: "primary" | "plain" | "quiet" | "danger";
    icon?: LucideIcon;
    /** Shows that it is working. Unlike `disabled`, this keeps the keyboard's place. */
    busy?: boolean;
  }

  let { kind = "plain", icon: Icon, busy = false, children, ...rest }: Props = $props();
</script>

<button type="button" class={kind} aria-busy={busy} {...rest}>
  {#if busy}
    <LoaderCircle class="spinning" />
  {:else if Icon}
    <Icon />
  {/if}
  <span>{@render children?.()}</span>
</button>

<style>
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    min-height: var(--target);
    padding: var(--space-1) var(--space-4);
    border: 1px solid transparent;
    border-radius: var(--radius);
    font-weight: 550;
    line-height: 1.25;
    text-align: center;
    transition: background var(--quick);
  }

  button:hover {
    background: var(--surface-hover);
  }

  .plain,
  .danger {
    border-color: var(--line-strong);
  }

  .primary {
    background: var(--accent);
    color: var(--text-inverse);
  }

  .primary:hover {
    background: var(--accent-hover);
  }

  .quiet {
    padding-inline: var(--space-3);
    color: var(--accent-text);
  }

  .danger {
    color: var(--danger);
  }
</style>

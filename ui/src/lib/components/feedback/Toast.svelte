<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import X from "@lucide/svelte/icons/x";
  import { takeFocus } from "../../focus";
  import { t } from "../../i18n/index.svelte";
  import { type Toast, toasts } from "../../state/toasts.svelte";
  import IconButton from "../buttons/IconButton.svelte";

  let { toast }: { toast: Toast } = $props();
  let focused = $state(false);
  let hovered = $state(false);

  $effect(() => {
    if (focused || hovered) return;
    const seconds = toast.undo || toast.failed ? 12 : 3;
    const timer = setTimeout(() => toasts.dismiss(toast), seconds * 1000);
    return () => clearTimeout(timer);
  });

  function undo(action: () => Promise<void>) {
    toasts.dismiss(toast);
    void toasts.attempt(action);
  }
</script>

<div
  role="presentation"
  onfocusin={() => (focused = true)}
  onfocusout={() => (focused = false)}
  onmouseenter={() => (hovered = true)}
  onmouseleave={() => (hovered = false)}
>
  {#if toast.failed}<CircleAlert />{:else}<Check />{/if}
  <p>{toast.message}</p>
  {#if toast.undo}
    {@const action = toast.undo}
    <!-- The button that deleted is gone, so the keyboard goes on from here. -->
    <button type="button" onclick={() => undo(action)} {@attach takeFocus}>
      {t("action.undo")}
    </button>
  {/if}
  <IconButton icon={X} label={t("action.dismiss")} onclick={() => toasts.dismiss(toast)} />
</div>

<style>
  div {
    --icon-colour: var(--text-inverse);
    --accent-text: var(--text-inverse);

    display: flex;
    align-items: center;
    gap: var(--space-2);
    max-width: min(32rem, 100%);
    padding-left: var(--space-4);
    border-radius: var(--radius);
    background: var(--surface-inverse);
    box-shadow: var(--shadow);
    color: var(--text-inverse);
    pointer-events: auto;
  }

  p {
    padding-block: var(--space-2);
  }

  button {
    flex: none;
    min-height: var(--target);
    padding-inline: var(--space-3);
    border-radius: var(--radius);
    font-weight: 650;
    outline-offset: -4px;
  }
</style>

<!-- A dialog that is open while it is mounted: centred when wide, a sheet when narrow. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { Dialog } from "bits-ui";
  import type { Snippet } from "svelte";
  import { focusStart } from "../../focus";
  import { t } from "../../i18n/index.svelte";
  import IconButton from "../buttons/IconButton.svelte";

  interface Props {
    title: string;
    onclose: () => void;
    children: Snippet;
  }

  let { title, onclose, children }: Props = $props();
  let content = $state<HTMLElement | null>(null);
  // Noted here, because the content may take the focus before the library has looked.
  const opener = document.activeElement;

  function finish(event: Event) {
    if (!(opener instanceof HTMLElement) || !opener.isConnected) return;
    event.preventDefault();
    opener.focus();
  }

  function start(event: Event) {
    event.preventDefault();
    if (!focusStart(content)) content?.focus();
  }

  /**
   * When the focused control disappears, the library moves the focus to the first button, which is
   * Close. The next Enter would then throw away what was typed.
   */
  function declineStrayFocus(event: FocusEvent) {
    if (!event.relatedTarget) start(event);
  }
</script>

<Dialog.Root bind:open={() => true, onclose}>
  <Dialog.Portal>
    <Dialog.Overlay>
      {#snippet child({ props })}
        <div {...props} class="scrim"></div>
      {/snippet}
    </Dialog.Overlay>
    <!-- A stray click outside must not throw away what was typed. -->
    <Dialog.Content
      bind:ref={content}
      onOpenAutoFocus={start}
      onCloseAutoFocus={finish}
      interactOutsideBehavior="ignore"
    >
      {#snippet child({ props })}
        <div {...props} class="modal">
          <div class="top" onfocusin={declineStrayFocus}>
            <Dialog.Title>{title}</Dialog.Title>
            <IconButton icon={X} label={t("action.close")} onclick={onclose} />
          </div>
          <div class="stack">{@render children()}</div>
        </div>
      {/snippet}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .scrim {
    position: fixed;
    inset: 0;
    background: var(--scrim);
  }

  .modal {
    position: fixed;
    inset: 0;
    width: 28rem;
    height: fit-content;
    max-height: calc(100% - var(--space-8));
    margin: auto;
    padding: var(--space-3) var(--space-6) var(--space-6);
    overflow-y: auto;
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    animation: arrive var(--quick);
  }

  .top {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin: 0 calc(-1 * var(--space-3)) var(--space-2) 0;
    font-size: var(--text-large);
    font-weight: 650;
  }

  @media (width < 32rem) {
    .modal {
      width: 100%;
      margin-bottom: 0;
      padding-inline: var(--space-4);
      border-radius: var(--radius-large) var(--radius-large) 0 0;
    }
  }

  @keyframes arrive {
    from {
      opacity: 0;
    }
  }
</style>

<!-- Recovery codes or an API key, which the server will never show again. -->
<script lang="ts">
  import Copy from "@lucide/svelte/icons/copy";
  import Button from "$lib/components/buttons/Button.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { toasts } from "$lib/state/toasts.svelte";

  let {
    title,
    lead,
    lines,
    onclose,
  }: { title: string; lead: string; lines: string[]; onclose: () => void } = $props();
  let copied = $state(false);
  let warned = $state(false);

  /** Escape is often pressed without a thought, and nothing brings these back. */
  function leave() {
    if (warned) onclose();
    warned = true;
  }

  async function copy() {
    await shell.copyText(lines.join("\n"));
    copied = true;
  }
</script>

<Modal {title} onclose={leave}>
  <p class="muted">{lead} {t("once.lead")}</p>
  <p class="card mono">{lines.join("\n")}</p>
  {#if warned}<Note text={t("once.warning")} />{/if}
  <div class="actions">
    <Button icon={Copy} onclick={() => toasts.attempt(copy)}>
      {t(copied ? "once.copied" : "once.copy")}
    </Button>
    <Button kind="primary" onclick={onclose}>{t("action.done")}</Button>
  </div>
</Modal>

<style>
  .mono {
    padding: var(--space-4);
    overflow-wrap: anywhere;
    text-align: center;
    white-space: pre-line;
    user-select: text;
  }
</style>

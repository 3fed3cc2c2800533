<!-- Choose or drop a file, see what it would add, confirm, and read the report. -->
<script lang="ts">
  import FileUp from "@lucide/svelte/icons/file-up";
  import { onMount } from "svelte";
  import Alert from "$lib/components/feedback/Alert.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import { takeFocus } from "$lib/focus";
  import { counted, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import Columns from "./Columns.svelte";
  import FilePassword from "./FilePassword.svelte";
  import { Importer } from "./importer.svelte";
  import Sample from "./Sample.svelte";
  import Summary from "./Summary.svelte";
  import WhichFormat from "./WhichFormat.svelte";

  let { dropped, onclose }: { dropped: boolean; onclose: () => void } = $props();
  const importer = new Importer();
  const { submission } = importer;
  const { step, view } = $derived(importer);
  const adds = $derived(view ? view.items + view.trashed + view.categories > 0 : false);

  onMount(() => {
    if (dropped) void importer.choose(true);
  });

  function close() {
    if (step === "running") return;
    void toasts.attempt(shell.forgetImport);
    onclose();
  }

  async function undo() {
    const kept = await shell.undoImport();
    await vault.refresh();
    toasts.show({ message: kept > 0 ? counted("import.kept", kept) : t("import.undone") });
    close();
  }
</script>

<Modal title={t("import.title")} onclose={close}>
  {#if step === "choose"}
    <p class="muted">{t("import.lead")}</p>
    <Alert message={submission.error()} />
    <Button
      kind="primary"
      icon={FileUp}
      busy={submission.busy}
      data-start
      onclick={() => importer.choose(false)}
    >
      {t("import.choose")}
    </Button>
    {#if !session.phone}<p class="muted small centred">{t("import.drop")}</p>{/if}
  {:else if step === "password"}
    <FilePassword {importer} oncancel={close} />
  {:else if step === "format"}
    <WhichFormat {importer} oncancel={close} />
  {:else if step === "running"}
    <p tabindex="-1" {@attach takeFocus}>{t("import.running")}</p>
    <progress aria-label={t("import.running")} value={importer.progress}></progress>
  {:else if view}
    {#key step}
      <div role="status" tabindex="-1" {@attach takeFocus}>
        <p class="headline">
          {counted(step === "report" ? "import.done" : "import.ready", view.items)}
        </p>
        <p class="muted small one-line">{importer.name} · {view.format}</p>
      </div>
    {/key}
    {#if step === "preview"}
      <Sample rows={view.sample} />
      {#if view.columns.length > 0}<Columns {importer} {view} />{/if}
    {/if}
    <Summary {view} />
    {#if step === "report"}<Note text={t("import.delete")} />{/if}
    <Alert message={submission.error()} />
    <div class="actions">
      {#if step === "preview"}
        <Button onclick={close}>{t(adds ? "action.cancel" : "action.done")}</Button>
        {#if adds}
          <Button kind="primary" busy={submission.busy} onclick={() => importer.confirm()}>
            {t("import.confirm")}
          </Button>
        {/if}
      {:else}
        {#if adds}<Button busy={submission.busy} onclick={() => submission.run(undo)}>
            {t("import.undo")}
          </Button>{/if}
        <Button kind="primary" onclick={close}>{t("action.done")}</Button>
      {/if}
    </div>
  {/if}
</Modal>

<style>
  .headline {
    font-size: var(--text-large);
    font-weight: 600;
  }

  .centred {
    text-align: center;
  }

  progress {
    width: 100%;
    accent-color: var(--accent);
  }
</style>

<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Trash from "@lucide/svelte/icons/trash";
  import IconButton from "$lib/components/IconButton.svelte";
  import Prompt from "$lib/components/Prompt.svelte";
  import Row from "$lib/components/Row.svelte";
  import type { AttachmentView } from "$lib/generated/types";
  import { sized, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";

  let { id, files }: { id: string; files: AttachmentView[] } = $props();
  let removing = $state.raw<AttachmentView>();
  let saving = $state<string>();
  const submission = new Submission();

  async function save(file: AttachmentView) {
    if (saving) return;
    saving = file.id;
    await toasts.attempt(async () => {
      if (await shell.saveAttachment(id, file.id))
        toasts.show({ message: t("file.saved", { name: file.name }) });
    });
    saving = undefined;
  }

  async function remove(file: AttachmentView) {
    await shell.removeAttachment(id, file.id);
    removing = undefined;
    await vault.refresh();
  }
</script>

<div class="card" role="group" aria-label={t("file.title")}>
  {#each files as file (file.id)}
    {@const { name } = file}
    <Row label={name} text={saving === file.id ? t("load.waiting") : sized(file.size)}>
      <div class="buttons">
        <IconButton
          icon={Trash}
          label={t("file.remove", { name })}
          onclick={() => (removing = file)}
        />
        <IconButton icon={Download} label={t("file.save", { name })} onclick={() => save(file)} />
      </div>
    </Row>
  {/each}
</div>

{#if removing}
  {@const file = removing}
  <Prompt
    title={t("file.remove.title")}
    lead={t("file.remove.lead", { name: file.name })}
    action={t("trash.erase")}
    danger
    {submission}
    onsubmit={() => submission.run(() => remove(file))}
    onclose={() => (removing = undefined)}
  />
{/if}

<style>
  .buttons {
    display: flex;
    margin-right: calc(-1 * var(--space-2));
  }
</style>

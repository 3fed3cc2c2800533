<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Trash from "@lucide/svelte/icons/trash";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import type { AttachmentView } from "$lib/generated/types";
  import { sized, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";

  let { id, files }: { id: string; files: AttachmentView[] } = $props();
  let saving = $state<string>();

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
    const trashed = await shell.removeAttachment(id, file.id);
    toasts.show({ message: t("file.removed", { name: file.name }), undo: () => restore(trashed) });
    await vault.refresh();
  }

  async function restore(trashed: string) {
    await shell.restoreItems([trashed]);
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
          onclick={() => toasts.attempt(() => remove(file))}
        />
        <IconButton icon={Download} label={t("file.save", { name })} onclick={() => save(file)} />
      </div>
    </Row>
  {/each}
</div>

<style>
  .buttons {
    display: flex;
    margin-right: calc(-1 * var(--space-2));
  }
</style>

<!-- What can be done to the ticked items. -->
<script lang="ts">
  import FolderInput from "@lucide/svelte/icons/folder-input";
  import Trash from "@lucide/svelte/icons/trash";
  import Undo2 from "@lucide/svelte/icons/undo-2";
  import X from "@lucide/svelte/icons/x";
  import Button from "$lib/components/buttons/Button.svelte";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import Menu from "$lib/components/buttons/Menu.svelte";
  import { counted, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";
  import { selection } from "$lib/state/selection.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";

  let { ids, trash, onall }: { ids: string[]; trash: boolean; onall: () => void } = $props();
  const destinations = $derived(
    vault.categories.map(({ id, name }) => ({
      label: name,
      onselect: () => change("moved", (ids) => shell.moveItems(ids, id)),
    })),
  );

  type Change = (ids: string[]) => Promise<unknown>;

  function change(done: "moved" | "deleted" | "restored", apply: Change, reverse?: Change) {
    const changed = ids;
    const undo = reverse && (() => reverse(changed).then(() => vault.refresh()));
    void toasts.attempt(async () => {
      await apply(changed);
      selection.end();
      if (changed.includes(navigation.item ?? "")) navigation.go({ name: "list" });
      toasts.show({ message: counted(`selection.${done}`, changed.length), undo });
      await vault.refresh();
    });
  }
</script>

<p class="small one-line" role="status">{counted("selection.count", ids.length)}</p>
<Button kind="quiet" onclick={onall}>{t("selection.all")}</Button>
{#if ids.length > 0 && trash}
  <IconButton
    icon={Undo2}
    label={t("selection.restore")}
    onclick={() => change("restored", shell.restoreItems)}
  />
{:else if ids.length > 0}
  <Menu icon={FolderInput} label={t("selection.move")} entries={destinations} />
  <IconButton
    icon={Trash}
    label={t("selection.delete")}
    onclick={() => change("deleted", shell.trashItems, shell.restoreItems)}
  />
{/if}
<IconButton icon={X} label={t("selection.end")} onclick={() => selection.end()} />

<style>
  p {
    flex: 1;
    font-weight: 600;
  }
</style>

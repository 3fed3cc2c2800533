<script lang="ts">
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Trash from "@lucide/svelte/icons/trash";
  import Menu from "$lib/components/buttons/Menu.svelte";
  import type { CategoryView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import CategoryName from "./CategoryName.svelte";

  let { category }: { category: CategoryView } = $props();
  let renaming = $state<CategoryView>();
  const entries = $derived([
    { icon: Pencil, label: t("categories.rename"), onselect: () => (renaming = category) },
    ...(category.role === "websites"
      ? []
      : [{ icon: Trash, label: t("categories.delete"), onselect: () => toasts.attempt(remove) }]),
  ]);

  async function remove() {
    const { id, name, items } = category;
    const home = vault.websites?.name ?? "";
    await shell.deleteCategory(id);
    await vault.refresh();
    toasts.show({
      message: t(items ? "categories.deletedWithItems" : "categories.deleted", { name, home }),
      undo: () => shell.restoreCategory(id).then(() => vault.refresh()),
    });
  }
</script>

<Menu icon={Ellipsis} label={t("categories.options")} {entries} />

{#if renaming}
  <CategoryName id={renaming.id} name={renaming.name} onclose={() => (renaming = undefined)} />
{/if}

<script lang="ts">
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Trash from "@lucide/svelte/icons/trash";
  import { DropdownMenu } from "bits-ui";
  import IconButton from "$lib/components/IconButton.svelte";
  import type { CategoryView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import CategoryName from "./CategoryName.svelte";

  let { category }: { category: CategoryView } = $props();
  let renaming = $state<CategoryView>();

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

<DropdownMenu.Root>
  <DropdownMenu.Trigger>
    {#snippet child({ props })}
      <IconButton {...props} icon={Ellipsis} label={t("categories.options")} />
    {/snippet}
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content align="end" collisionPadding={8}>
      {#snippet child({ wrapperProps, props })}
        <div {...wrapperProps}>
          <div {...props} class="menu">
            <DropdownMenu.Item onSelect={() => (renaming = category)}>
              <Pencil />{t("categories.rename")}
            </DropdownMenu.Item>
            {#if category.role !== "websites"}
              <DropdownMenu.Item onSelect={() => toasts.attempt(remove)}>
                <Trash />{t("categories.delete")}
              </DropdownMenu.Item>
            {/if}
          </div>
        </div>
      {/snippet}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>

{#if renaming}
  <CategoryName id={renaming.id} name={renaming.name} onclose={() => (renaming = undefined)} />
{/if}

<style>
  .menu {
    padding: var(--space-1);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    outline: none;
    background: var(--surface-raised);
    box-shadow: var(--shadow);

    :global([role="menuitem"]) {
      display: flex;
      align-items: center;
      gap: var(--space-3);
      min-height: var(--target);
      padding-inline: var(--space-3) var(--space-5);
      border-radius: var(--radius-small);
      outline-offset: -2px;
      cursor: pointer;
    }

    :global([data-highlighted]) {
      background: var(--surface-hover);
    }
  }
</style>

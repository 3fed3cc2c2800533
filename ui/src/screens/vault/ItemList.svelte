<!-- The list's pane: its heading, and its rows or the reason that there are none. -->
<script lang="ts">
  import KeyRound from "@lucide/svelte/icons/key-round";
  import LoaderCircle from "@lucide/svelte/icons/loader-circle";
  import SearchX from "@lucide/svelte/icons/search-x";
  import Trash from "@lucide/svelte/icons/trash";
  import Button from "$lib/components/Button.svelte";
  import LoadFailure from "$lib/components/LoadFailure.svelte";
  import Message from "$lib/components/Message.svelte";
  import type { ListWindow } from "$lib/generated/types";
  import { counted, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import EmptyTrash from "../trash/EmptyTrash.svelte";
  import CategoryMenu from "./CategoryMenu.svelte";
  import ItemRows from "./ItemRows.svelte";

  const list = new Latest<ListWindow>();
  let rows = $state<{ focus: () => void; rewind: () => void }>();
  let offset = $state(0);
  let limit = $state(100);
  const text = $derived(navigation.search.trim());
  const listed = $derived(navigation.listed);
  const category = $derived(vault.category(listed));
  const trash = $derived(navigation.listsTrash);
  const place = $derived(category?.name ?? t(trash ? "trash.title" : "list.all"));
  const title = $derived(text ? t("list.results") : place);

  $effect(() => {
    void vault.revision;
    void list.load(() => shell.listItems({ text, category: listed, trash, offset, limit }));
  });

  $effect(() => {
    void [text, listed, trash];
    rows?.rewind();
  });

  export function focus(): void {
    rows?.focus();
  }
</script>

<section aria-label={title}>
  <header>
    <h1 class="one-line">{title}</h1>
    {#if list.value}
      <span class="muted small" role="status">{counted("list.count", list.value.total)}</span>
    {/if}
    {#if category}<CategoryMenu {category} />{/if}
    {#if trash && vault.trashed > 0}<EmptyTrash />{/if}
  </header>

  {#if list.failure}
    <LoadFailure code={list.failure} onretry={() => vault.refresh()} />
  {:else if !list.value}
    <p class="loading muted"><LoaderCircle class="spinning" />{t("list.loading")}</p>
  {:else if list.value.total > 0}
    <ItemRows
      label={title}
      list={list.value}
      onspan={(span) => ({ offset, limit } = span)}
      bind:this={rows}
    />
  {:else if trash}
    <Message icon={Trash} title={t("trash.none")} text={t("trash.none.text")} />
  {:else if text}
    <Message icon={SearchX} title={t("list.noMatch")} text={t("list.noMatch.text", { text })} />
  {:else}
    <Message
      icon={KeyRound}
      title={t(category ? "list.emptyCategory" : "list.empty")}
      text={t(category ? "list.emptyCategory.text" : "list.empty.text")}
    >
      <Button kind="primary" onclick={() => navigation.go({ name: "editor", id: null })}>
        {t("list.addFirst")}
      </Button>
    </Message>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    height: 100%;
    overflow-y: auto;
  }

  header {
    display: flex;
    flex: none;
    align-items: center;
    min-height: 3.25rem;
    padding-inline: var(--space-4) var(--space-2);
  }

  h1 {
    flex: 1;
    font-size: var(--text-body);
    letter-spacing: normal;
  }

  span {
    flex: none;
    padding-inline: var(--space-2);
  }

  .loading {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    margin: auto;
  }
</style>

<!-- The list's pane: its heading, and its rows or the reason that there are none. -->
<script lang="ts">
  import ArrowDownUp from "@lucide/svelte/icons/arrow-down-up";
  import Check from "@lucide/svelte/icons/check";
  import KeyRound from "@lucide/svelte/icons/key-round";
  import ListChecks from "@lucide/svelte/icons/list-checks";
  import LoaderCircle from "@lucide/svelte/icons/loader-circle";
  import SearchX from "@lucide/svelte/icons/search-x";
  import Star from "@lucide/svelte/icons/star";
  import Trash from "@lucide/svelte/icons/trash";
  import { tick as rendered, untrack } from "svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import LoadFailure from "$lib/components/feedback/LoadFailure.svelte";
  import Menu from "$lib/components/buttons/Menu.svelte";
  import Message from "$lib/components/feedback/Message.svelte";
  import type { ListQuery, ListWindow } from "$lib/generated/types";
  import { counted, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { selection } from "$lib/state/selection.svelte";
  import { session } from "$lib/state/session.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import EmptyTrash from "../trash/EmptyTrash.svelte";
  import CategoryMenu from "./CategoryMenu.svelte";
  import ItemRows from "./ItemRows.svelte";
  import SelectionBar from "./SelectionBar.svelte";

  const ORDERS = ["name", "modified", "created"] as const;

  const list = new Latest<ListWindow & { text: string }>();
  let rows = $state<{ focus: () => void; rewind: () => void }>();
  let offset = $state(0);
  let limit = $state(100);
  const text = $derived(navigation.search.trim());
  const listed = $derived(navigation.listed);
  const category = $derived(vault.category(listed));
  const smartList = $derived(
    navigation.shownSmartList === "health" ? null : navigation.shownSmartList,
  );
  const trash = $derived(smartList === "trash");
  const order = $derived(session.overview.value?.preferences.order);
  const query = $derived<ListQuery>({ text, category: listed, smartList, order });
  const place = $derived(category?.name ?? t(smartList ? `${smartList}.title` : "list.all"));
  const title = $derived(text ? t("list.results") : place);
  const entries = $derived([
    ...ORDERS.map((by) => ({
      icon: by === order ? Check : undefined,
      label: t(`order.${by}`),
      onselect: () => session.prefer({ order: by }),
    })),
    { icon: ListChecks, label: t("selection.start"), onselect: () => selection.set([]) },
  ]);

  $effect(() => {
    void vault.revision;
    void list.load(() => find(query));
  });

  async function find(query: ListQuery) {
    return { ...(await shell.listItems(query, offset, limit)), text: query.text };
  }

  async function settled() {
    await list.settled();
    await rendered();
  }

  // What is ticked must not be out of sight in another list.
  $effect(() => {
    void query;
    untrack(() => {
      rows?.rewind();
      selection.end();
    });
  });

  function tick(from: number, to: number) {
    void toasts.attempt(async () =>
      selection.set((await shell.listIds(query)).slice(from, to + 1)),
    );
  }

  export function focus(): void {
    if (rows) return rows.focus();
    // The rows for the last letter may still be on their way.
    const from = document.activeElement;
    void settled().then(() => document.activeElement === from && rows?.focus());
  }
</script>

<section aria-label={title}>
  <header>
    <h1 class="one-line" class:spoken-only={selection.ids}>{title}</h1>
    {#if selection.ids}
      <SelectionBar ids={[...selection.ids]} {trash} onall={() => tick(0, Infinity)} />
    {:else}
      {#if list.value}
        <span class="muted small" role="status">{counted("list.count", list.value.total)}</span>
      {/if}
      {#if list.value?.total}<Menu icon={ArrowDownUp} label={t("list.options")} {entries} />{/if}
      {#if category}<CategoryMenu {category} />{/if}
      {#if trash && vault.trashed > 0}<EmptyTrash />{/if}
    {/if}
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
      onrange={tick}
      {settled}
      bind:this={rows}
    />
  {:else if trash}
    <Message icon={Trash} title={t("trash.none")} text={t("trash.none.text")} />
  {:else if smartList}
    <Message icon={Star} title={t("favourites.none")} text={t("favourites.none.text")} />
  {:else if list.value.text}
    <Message
      icon={SearchX}
      title={t("list.noMatch")}
      text={t("list.noMatch.text", { text: list.value.text })}
    />
  {:else}
    <Message
      icon={KeyRound}
      title={t(category ? "list.emptyCategory" : "list.empty")}
      text={t(category ? "list.emptyCategory.text" : "list.empty.text")}
    >
      <Button kind="primary" onclick={() => navigation.go({ name: "editor", id: null })}>
        {t("list.addFirst")}
      </Button>
      {#if !category}
        <Button kind="quiet" onclick={() => (navigation.importing = { dropped: false })}>
          {t("import.invite")}
        </Button>
      {/if}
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

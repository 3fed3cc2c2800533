<script lang="ts">
  import ArrowLeft from "@lucide/svelte/icons/arrow-left";
  import ExternalLink from "@lucide/svelte/icons/external-link";
  import Paperclip from "@lucide/svelte/icons/paperclip";
  import Pencil from "@lucide/svelte/icons/pencil";
  import RotateCcwClock from "@lucide/svelte/icons/rotate-ccw-clock";
  import Star from "@lucide/svelte/icons/star";
  import Trash from "@lucide/svelte/icons/trash";
  import Avatar from "$lib/components/items/Avatar.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import LoadFailure from "$lib/components/feedback/LoadFailure.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import { takeFocus } from "$lib/focus";
  import type { ItemView } from "$lib/generated/types";
  import { dated, joined, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import TrashedItem from "../trash/TrashedItem.svelte";
  import { wide } from "../vault/layout";
  import Attachments from "./Attachments.svelte";
  import ShareWifi from "./ShareWifi.svelte";
  import Value from "./Value.svelte";
  import Values from "./Values.svelte";

  let { id }: { id: string } = $props();
  let attaching = $state(false);
  const loaded = new Latest<ItemView>();
  const item = $derived(loaded.value);
  const name = $derived(item?.name ?? t("item.untitled"));
  const back = () => navigation.go({ name: "list" });
  const showHistory = () => navigation.go({ name: "history", id });

  $effect(() => {
    void vault.revision;
    void loaded.load(() => shell.viewItem(id));
  });

  /** Someone walking the list with the keyboard stays in it. */
  function arrive(heading: HTMLElement) {
    if (!wide.current || document.activeElement === document.body) takeFocus(heading);
  }

  async function change(action: () => Promise<unknown>) {
    await toasts.attempt(action);
    await vault.refresh();
  }

  async function attach() {
    if (attaching) return;
    attaching = true;
    await change(() => shell.attachFile(id));
    attaching = false;
  }

  async function trash(id: string, name: string) {
    await shell.trashItems([id]);
    back();
    toasts.show({ message: t("item.deleted", { name }), undo: () => restore(id) });
    await vault.refresh();
  }

  async function restore(id: string) {
    await shell.restoreItems([id]);
    await vault.refresh();
    navigation.go({ name: "item", id });
  }
</script>

{#if loaded.failure}
  <LoadFailure code={loaded.failure} onretry={() => vault.refresh()} />
{:else if item?.daysLeft}
  <TrashedItem {id} {name} daysLeft={item.daysLeft} owner={item.removedFrom} />
{:else if item}
  <article class="page stack">
    <header>
      {#if !wide.current}
        <IconButton icon={ArrowLeft} label={t("action.back")} onclick={back} />
      {/if}
      <div class="identity">
        <Avatar {name} kind={item.kind} large />
        <div>
          <h2 tabindex="-1" {@attach arrive}>{name}</h2>
          <p class="muted">{vault.category(item.category)?.name}</p>
        </div>
      </div>
      <div class="actions">
        <IconButton
          icon={Star}
          label={t("item.favourite")}
          aria-pressed={item.favourite}
          onclick={() => change(() => shell.setFavourite(id, !item.favourite))}
        />
        <Button icon={Pencil} onclick={() => navigation.go({ name: "editor", id })}>
          {t("item.edit")}
        </Button>
        <IconButton
          icon={Trash}
          label={t("item.delete")}
          onclick={() => toasts.attempt(() => trash(id, name))}
        />
      </div>
    </header>

    {#if item.conflicts.length > 0}
      {@const fields = joined(item.conflicts.map((field) => t(`conflict.field.${field}`)))}
      <Note text={t("conflict.note", { fields })}>
        <Button onclick={showHistory}>{t("conflict.review")}</Button>
      </Note>
    {/if}
    <div class="card"><Values {id} {item} /></div>
    {#if item.kind === "wifi"}<ShareWifi {id} />{/if}
    {#if item.login}
      {@const { addresses } = item.login}
      {#if addresses.length > 0}
        <div class="card">
          {#each addresses as address, index (index)}
            <Value {id} value={{ field: "address", index }} label={t("item.address")}>
              {address.text}
              {#snippet action()}
                {#if address.opens}
                  <IconButton
                    icon={ExternalLink}
                    label={t("item.open")}
                    onclick={() => toasts.attempt(() => shell.openAddress(address.text))}
                  />
                {/if}
              {/snippet}
            </Value>
          {/each}
        </div>
      {/if}
    {:else if !item.kind}
      <p class="muted">{t("item.newerKind")}</p>
    {/if}
    {#if item.notes}
      <div class="card">
        <Value {id} value={{ field: "notes" }} label={t("item.notes")}>{item.notes}</Value>
      </div>
    {/if}
    {#if item.attachments.length > 0}<Attachments {id} files={item.attachments} />{/if}
    <footer>
      <div class="muted small">
        <p>{t("item.modified", { time: dated(item.modified) })}</p>
        <p>{t("item.created", { time: dated(item.created) })}</p>
      </div>
      <div>
        <Button kind="quiet" icon={Paperclip} busy={attaching} onclick={attach}>
          {t("file.attach")}
        </Button>
        <Button kind="quiet" icon={RotateCcwClock} onclick={showHistory}>
          {t("history.title")}
        </Button>
      </div>
    </footer>
  </article>
{/if}

<style>
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-4);
    margin-bottom: var(--space-2);
  }

  .identity {
    display: flex;
    align-items: center;
    gap: var(--space-4);
    overflow-wrap: anywhere;
  }

  .actions {
    flex: none;
    gap: var(--space-1);

    :global([aria-pressed="true"] .lucide) {
      color: var(--warning);
      fill: currentcolor;
    }
  }

  .card:not(:has(:global(*))) {
    display: none;
  }

  footer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    padding-left: var(--space-4);
  }

  @media (width < 56rem) {
    header {
      flex-wrap: wrap;
      gap: var(--space-2);
    }

    .identity {
      order: 1;
      width: 100%;
    }
  }
</style>

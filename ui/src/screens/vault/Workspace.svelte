<!-- The open vault: three panes when wide, one at a time when narrow. -->
<script lang="ts">
  import KeyRound from "@lucide/svelte/icons/key-round";
  import { untrack } from "svelte";
  import { onBack } from "$lib/back";
  import Message from "$lib/components/feedback/Message.svelte";
  import type { AccountView, Overview, RecoveryView, SyncView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { onNotice } from "$lib/state/notices";
  import { selection } from "$lib/state/selection.svelte";
  import { session } from "$lib/state/session.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import Autofill from "../autofill/Autofill.svelte";
  import Editor from "../editor/Editor.svelte";
  import Import from "../exchange/Import.svelte";
  import Standalone from "../generator/Standalone.svelte";
  import Health from "../health/Health.svelte";
  import History from "../history/History.svelte";
  import Item from "../item/Item.svelte";
  import Scan from "../scan/Scan.svelte";
  import { pages } from "../settings/pages";
  import Settings from "../settings/Settings.svelte";
  import Verify from "../verify/Verify.svelte";
  import BottomNavigation from "./BottomNavigation.svelte";
  import Categories from "./Categories.svelte";
  import ItemList from "./ItemList.svelte";
  import { wide } from "./layout";
  import PullToSync from "./PullToSync.svelte";
  import AutoLock from "./AutoLock.svelte";
  import Shortcuts from "./Shortcuts.svelte";
  import Sidebar from "./Sidebar.svelte";
  import SyncStatus from "./SyncStatus.svelte";
  import Toolbar from "./Toolbar.svelte";

  interface Props {
    overview: Overview;
    account: AccountView | null;
    sync: SyncView;
    recovery: RecoveryView;
  }

  let { overview, account, sync, recovery }: Props = $props();
  let list = $state<{ focus: () => void }>();
  const view = $derived(navigation.view);
  const language = $derived(overview.preferences.language);
  const showsList = $derived(wide.current ? view.name !== "settings" : view.name === "list");
  const toSettings = () => navigation.go({ name: "settings" });
  const refresh = () => void vault.refresh();

  onBack(() => selection.end() || navigation.back());
  $effect(() => onNotice((notice) => notice === "vaultChanged" && refresh()));

  // The default categories are named in the user's language.
  $effect(() => {
    void language;
    untrack(refresh);
  });

  // The category being browsed may be deleted, here or on another device.
  $effect(() => {
    void vault.categories;
    untrack(() => (navigation.category = vault.category(navigation.category)?.id ?? null));
  });
</script>

<div class="workspace" class:wide={wide.current}>
  {#if wide.current}<Sidebar {sync} />{/if}
  <div class="content">
    <Toolbar onresults={() => list?.focus()} />
    <main>
      <h1 class="spoken-only">SuperID</h1>
      <!-- Hidden rather than removed, so that coming back finds the list where it was. -->
      <div class="list" hidden={!showsList}>
        {#if navigation.shownSmartList === "health"}<Health />{:else}
          <PullToSync enabled={account !== null}><ItemList bind:this={list} /></PullToSync>{/if}
      </div>
      {#key view}
        <div class="detail" hidden={showsList && !wide.current}>
          {#if view.name === "item"}
            <Item id={view.id} />
          {:else if view.name === "editor"}
            <Editor id={view.id} resumed={view.resumed} />
          {:else if view.name === "history"}
            <History id={view.id} />
          {:else if view.name === "settings" && view.page && (account || view.page === "uses")}
            {@const Page = pages[view.page]}
            <Page onback={toSettings} />
          {:else if view.name === "settings"}
            <Settings {overview} {account} {sync} {recovery} />
          {:else if view.name === "categories" && !wide.current}
            <div class="page"><Categories /></div>
          {:else if (navigation.shownSmartList === "trash" ? vault.trashed : vault.total) > 0}
            <Message icon={KeyRound} title={t("item.none")} text={t("item.none.text")} />
          {/if}
        </div>
      {/key}
    </main>
    {#if !wide.current}
      <SyncStatus {sync} />
      <BottomNavigation />
    {/if}
  </div>
</div>

<AutoLock />
<Shortcuts />
<Scan {account} />
{#key navigation.importing}
  {#if navigation.importing}<Import
      dropped={navigation.importing.dropped}
      onclose={() => (navigation.importing = undefined)}
    />{/if}
{/key}
{#if navigation.generating}<Standalone onclose={() => (navigation.generating = false)} />{/if}
{#if overview.phone}<Autofill />{/if}
{#if session.verifying && account && (!account.verified || account.newEmail)}
  <Verify email={account.verified ? account.newEmail : account.email} moving={account.verified} />
{/if}

<style>
  .workspace,
  .content,
  main {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .content {
    flex-direction: column;
  }

  .list,
  .detail {
    flex: 1;
  }

  .wide .list {
    flex: 0 0 clamp(17rem, 28vw, 22rem);
    border-right: 1px solid var(--line);
  }

  .detail:not([hidden]) {
    position: relative;
    display: grid;
    overflow-y: auto;
  }
</style>

<script lang="ts">
  import AppWindow from "@lucide/svelte/icons/app-window";
  import Dices from "@lucide/svelte/icons/dices";
  import Folder from "@lucide/svelte/icons/folder";
  import Globe from "@lucide/svelte/icons/globe";
  import Grip from "@lucide/svelte/icons/grip";
  import Layers from "@lucide/svelte/icons/layers";
  import Plus from "@lucide/svelte/icons/plus";
  import ShieldCheck from "@lucide/svelte/icons/shield-check";
  import Star from "@lucide/svelte/icons/star";
  import Trash from "@lucide/svelte/icons/trash";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import { navigation, type SmartList } from "$lib/state/navigation.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import CategoryName from "./CategoryName.svelte";
  import Destination from "./Destination.svelte";

  const ICONS = { websites: Globe, apps: AppWindow, keypads: Grip, own: Folder };

  let adding = $state(false);
  const isCurrent = (category: string | null, smartList: SmartList | null = null) =>
    navigation.view.name !== "settings" &&
    navigation.listed === category &&
    navigation.shownSmartList === smartList;
</script>

<Destination
  icon={Layers}
  label={t("list.all")}
  count={vault.total}
  current={isCurrent(null)}
  onclick={() => navigation.browse(null)}
/>
<Destination
  icon={Star}
  label={t("favourites.title")}
  current={isCurrent(null, "favourites")}
  onclick={() => navigation.browse(null, "favourites")}
/>
<div>
  <h2 class="muted">{t("categories.title")}</h2>
  <IconButton icon={Plus} label={t("categories.add")} onclick={() => (adding = true)} />
</div>
<ul>
  {#each vault.categories as category (category.id)}
    <li>
      <Destination
        icon={ICONS[category.role]}
        label={category.name}
        count={category.items}
        current={isCurrent(category.id)}
        onclick={() => navigation.browse(category.id)}
      />
    </li>
  {/each}
</ul>
<Destination
  icon={ShieldCheck}
  label={t("health.title")}
  current={isCurrent(null, "health")}
  onclick={() => navigation.browse(null, "health")}
/>
<Destination
  icon={Dices}
  label={t("generator.title")}
  onclick={() => (navigation.generating = true)}
/>
<Destination
  icon={Trash}
  label={t("trash.title")}
  count={vault.trashed}
  current={isCurrent(null, "trash")}
  onclick={() => navigation.browse(null, "trash")}
/>

{#if adding}<CategoryName onclose={() => (adding = false)} />{/if}

<style>
  div {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin: var(--space-2) 0 0 var(--space-3);
  }

  ul {
    margin-bottom: var(--space-2);
    padding-bottom: var(--space-2);
    border-bottom: 1px solid var(--line);
  }

  h2 {
    font-size: var(--text-small);
    font-weight: 600;
    letter-spacing: normal;
  }
</style>

<!-- An item's earlier values, with those that lost a conflict first. -->
<script lang="ts">
  import RotateCcwClock from "@lucide/svelte/icons/rotate-ccw-clock";
  import Button from "$lib/components/buttons/Button.svelte";
  import Loaded from "$lib/components/feedback/Loaded.svelte";
  import Message from "$lib/components/feedback/Message.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import PageHeading from "$lib/components/layout/PageHeading.svelte";
  import Section from "$lib/components/layout/Section.svelte";
  import type { ItemView, VersionView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import Current from "./Current.svelte";
  import Version from "./Version.svelte";

  let { id }: { id: string } = $props();
  const loaded = new Latest<[ItemView, VersionView[]]>();
  const name = $derived(loaded.value ? (loaded.value[0].name ?? t("item.untitled")) : "");
  const back = () => navigation.go({ name: "item", id });

  $effect(() => {
    void vault.revision;
    void loaded.load(() => Promise.all([shell.viewItem(id), shell.listHistory(id)]));
  });

  async function restore(version: VersionView) {
    await shell.restoreVersion(id, version.id);
    toasts.show({ message: t(version.replaces ? "history.restored" : "history.added") });
    await settle();
  }

  async function keepCurrent() {
    await shell.dismissConflicts(id);
    await settle();
  }

  async function settle() {
    back();
    await vault.refresh();
  }
</script>

{#snippet section(title: string, versions: VersionView[])}
  {#if versions.length > 0}
    <Section {title}>
      {#each versions as version (version.id)}
        <Version {id} {version} onrestore={() => toasts.attempt(() => restore(version))} />
      {/each}
    </Section>
  {/if}
{/snippet}

<div class="page stack">
  <PageHeading title={t("history.title")} lead={name} onback={back} />
  <Loaded latest={loaded} onretry={() => vault.refresh()}>
    {#snippet children([item, versions])}
      {#if item.conflicts.length > 0}
        <Note text={t("conflict.choose")}>
          <Button onclick={() => toasts.attempt(keepCurrent)}>{t("conflict.keep")}</Button>
        </Note>
        <Section title={t("conflict.current")}><Current {id} {item} /></Section>
      {/if}
      {@render section(
        t("conflict.other"),
        versions.filter(({ conflict }) => conflict),
      )}
      {@render section(
        t("history.earlier"),
        versions.filter(({ conflict }) => !conflict),
      )}
      {#if versions.length === 0}
        <Message icon={RotateCcwClock} title={t("history.empty")} text={t("history.empty.text")} />
      {/if}
    {/snippet}
  </Loaded>
</div>

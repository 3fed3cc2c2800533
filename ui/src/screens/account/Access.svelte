<!-- The browsers that are signed in, and the sites that have been let in. -->
<script lang="ts">
  import Button from "$lib/components/buttons/Button.svelte";
  import Loaded from "$lib/components/feedback/Loaded.svelte";
  import PageHeading from "$lib/components/layout/PageHeading.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import Section from "$lib/components/layout/Section.svelte";
  import type { AccessView, Ending } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import EndButton from "./EndButton.svelte";
  import { allowing, lastUse, line } from "./wording";

  let { onback }: { onback: () => void } = $props();
  const access = new Latest<AccessView>();
  const load = () => access.load(shell.viewAccess);
  const end = (ending: Ending) => toasts.attempt(() => shell.endEntry(ending).then(load));

  void load();
</script>

<div class="page stack">
  <PageHeading title={t("access.title")} lead={t("access.lead")} {onback} />
  <Loaded latest={access} onretry={load}>
    {#snippet children({ browsers, sites })}
      <Section title={t("access.browsers")}>
        {#each browsers as { id, browser, ip, place, lastUsed } (id)}
          {@const name = browser ?? t("confirm.browser")}
          <Row label={name} text={line(place, ip, lastUse(lastUsed))}>
            <EndButton {name} onclick={() => end({ browser: id })} />
          </Row>
        {:else}
          <Row label={t("access.noBrowsers")} />
        {/each}
        <Row label={t("access.all")} text={t("access.all.text")}>
          <Button onclick={() => end("allBrowsers")}>{t("access.endAll")}</Button>
        </Row>
      </Section>
      <Section title={t("access.sites")}>
        {#each sites as { id, name, scopes, lastUsed } (id)}
          <Row label={name} text={line(allowing(scopes), lastUse(lastUsed))}>
            <EndButton {name} onclick={() => end({ site: id })} />
          </Row>
        {:else}
          <Row label={t("access.noSites")} />
        {/each}
      </Section>
    {/snippet}
  </Loaded>
</div>

<!-- Personal API keys, licences, and accepted terms. -->
<script lang="ts">
  import Button from "$lib/components/buttons/Button.svelte";
  import Loaded from "$lib/components/feedback/Loaded.svelte";
  import PageHeading from "$lib/components/layout/PageHeading.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import Section from "$lib/components/layout/Section.svelte";
  import type { ListsView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import EndButton from "./EndButton.svelte";
  import NewApiKey from "./NewApiKey.svelte";
  import { lastUse, line, when } from "./wording";

  let { onback }: { onback: () => void } = $props();
  let making = $state(false);
  const lists = new Latest<ListsView>();
  const load = () => lists.load(shell.viewLists);
  const revoke = (apiKey: string) => toasts.attempt(() => shell.endEntry({ apiKey }).then(load));
  const until = (time: string | null) => time && t("lists.until", { time: when(time) });

  function close() {
    making = false;
    void load();
  }

  void load();
</script>

<div class="page stack">
  <PageHeading title={t("lists.title")} lead={t("lists.lead")} {onback} />
  <Loaded latest={lists} onretry={load}>
    {#snippet children({ keys, licences, terms })}
      <Section title={t("keys.title")}>
        {#each keys.keys as { id, name, scopes, expires, lastUsed } (id)}
          <Row label={name} text={line(scopes.join(" "), until(expires), lastUse(lastUsed))}>
            <EndButton {name} onclick={() => revoke(id)} />
          </Row>
        {/each}
        {#if keys.scopes.length > 0}
          <Row label={t("keys.lead")}>
            <Button onclick={() => (making = true)}>{t("keys.new")}</Button>
          </Row>
        {:else}
          <Row label={t("keys.noApi")} />
        {/if}
      </Section>
      <Section title={t("lists.licences")}>
        {#each licences as { product, issuer, detail, validUntil }, index (index)}
          <Row label={product} text={line(issuer, detail, until(validUntil))} />
        {:else}
          <Row label={t("lists.noLicences")} />
        {/each}
      </Section>
      <Section title={t("lists.terms")}>
        {#each terms as { issuer, version, accepted }, index (index)}
          <Row label={issuer} text={line(t("lists.version", { version }), when(accepted))} />
        {/each}
      </Section>
      {#if making}<NewApiKey offered={keys.scopes} onclose={close} />{/if}
    {/snippet}
  </Loaded>
</div>

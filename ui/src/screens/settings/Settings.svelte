<script lang="ts">
  import Lock from "@lucide/svelte/icons/lock";
  import Button from "$lib/components/Button.svelte";
  import Choice from "$lib/components/Choice.svelte";
  import LanguageChoice from "$lib/components/LanguageChoice.svelte";
  import Modal from "$lib/components/Modal.svelte";
  import type { AccountView, Overview, SyncView } from "$lib/generated/types";
  import { dated, t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";
  import TermsText from "../terms/TermsText.svelte";
  import { lock } from "../vault/lock";
  import Account from "./Account.svelte";
  import Link from "./Link.svelte";
  import Row from "./Row.svelte";
  import Section from "./Section.svelte";

  const APPEARANCES = ["system", "light", "dark"] as const;

  interface Props {
    overview: Overview;
    account: AccountView | null;
    sync: SyncView;
  }

  let { overview, account, sync }: Props = $props();
  let readingTerms = $state(false);
  const { language, appearance, server, termsAccepted } = $derived(overview.preferences);
</script>

<div class="page stack">
  <h1>{t("settings.title")}</h1>
  <Section title={t("settings.account")}>
    {#if account}
      <Account {account} {sync} />
    {:else}
      <Link {server} {termsAccepted} />
    {/if}
  </Section>

  <Section title={t("settings.security")}>
    <Row label={t("settings.lock")} text={t("settings.lock.text")}>
      <Button icon={Lock} onclick={lock}>{t("settings.lockNow")}</Button>
    </Row>
  </Section>

  <Section title={t("settings.display")}>
    <Row label={t("settings.language")}><LanguageChoice value={language} /></Row>
    <Row label={t("settings.appearance")}>
      <Choice
        label={t("settings.appearance")}
        options={APPEARANCES.map((value) => ({ value, label: t(`appearance.${value}`) }))}
        value={appearance}
        onchange={(appearance) => session.prefer({ appearance })}
      />
    </Row>
  </Section>

  <Section title={t("settings.about")}>
    <Row
      label={t("terms.title")}
      text={termsAccepted ? t("settings.termsAccepted", { time: dated(termsAccepted) }) : undefined}
    >
      <Button onclick={() => (readingTerms = true)}>{t("settings.readTerms")}</Button>
    </Row>
    <Row label={t("settings.version")} text={overview.version} />
  </Section>
</div>

{#if readingTerms}
  <Modal title={t("terms.title")} onclose={() => (readingTerms = false)}><TermsText /></Modal>
{/if}

<script lang="ts">
  import Lock from "@lucide/svelte/icons/lock";
  import Button from "$lib/components/buttons/Button.svelte";
  import Choice from "$lib/components/forms/Choice.svelte";
  import LanguageChoice from "$lib/components/forms/LanguageChoice.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import Section from "$lib/components/layout/Section.svelte";
  import type { AccountView, Overview, RecoveryView, SyncView } from "$lib/generated/types";
  import { dated, t } from "$lib/i18n/index.svelte";
  import { navigation, type SettingsPage } from "$lib/state/navigation.svelte";
  import { session } from "$lib/state/session.svelte";
  import Export from "../exchange/Export.svelte";
  import TermsText from "../terms/TermsText.svelte";
  import { lock } from "../vault/lock";
  import Account from "./Account.svelte";
  import ChangePassword from "./ChangePassword.svelte";
  import Delays from "./Delays.svelte";
  import Link from "./Link.svelte";
  import Phone from "./Phone.svelte";
  import Recovery from "./Recovery.svelte";

  const APPEARANCES = ["system", "light", "dark"] as const;

  interface Props {
    overview: Overview;
    account: AccountView | null;
    sync: SyncView;
    recovery: RecoveryView;
  }

  let { overview, account, sync, recovery }: Props = $props();
  let readingTerms = $state(false);
  let exporting = $state(false);
  let changingPassword = $state(false);
  const { language, appearance, server, termsAccepted } = $derived(overview.preferences);
</script>

{#snippet links(pages: SettingsPage[])}
  {#each pages as page (page)}
    <Row label={t(`${page}.title`)} text={t(`${page}.lead`)}>
      <Button onclick={() => navigation.go({ name: "settings", page })}>{t(`${page}.open`)}</Button>
    </Row>
  {/each}
{/snippet}

<div class="page stack">
  <h1>{t("settings.title")}</h1>
  <Section title={t("settings.account")}>
    {#if account}
      <Account {account} />
      {@render links(["profile", "lists"])}
    {:else}
      <Link {server} {termsAccepted} hasKit={recovery.kit} />
    {/if}
  </Section>

  <Section title={t("settings.security")}>
    <Row label={t("account.masterPassword")} text={t(account ? "passwd.row" : "passwd.rowLocal")}>
      <Button onclick={() => (changingPassword = true)}>{t("passwd.submit")}</Button>
    </Row>
    {#if account}
      {@render links(["security", "devices", "access", "logins", "events"])}
    {/if}
    {#if !overview.phone}{@render links(["uses"])}{/if}
    <Delays preferences={overview.preferences} />
    <Row label={t("settings.lock")} text={overview.phone ? undefined : t("settings.lock.text")}>
      <Button icon={Lock} onclick={lock}>{t("settings.lockNow")}</Button>
    </Row>
  </Section>

  {#if overview.phone}
    <Section title={t("phone.title")}>
      <Phone phone={overview.phone} />
    </Section>
  {/if}

  <Section title={t("recovery.title")}>
    <Recovery {account} {recovery} offline={sync.state === "offline"} />
  </Section>

  <Section title={t("exchange.title")}>
    <Row label={t("import.row")} text={t("import.row.text")}>
      <Button onclick={() => (navigation.importing = { dropped: false })}>
        {t("import.title")}
      </Button>
    </Row>
    <Row label={t("export.row")} text={t("export.row.text")}>
      <Button onclick={() => (exporting = true)}>{t("export.title")}</Button>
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

{#if changingPassword}
  <ChangePassword linked={account !== null} onclose={() => (changingPassword = false)} />
{/if}
{#if exporting}<Export onclose={() => (exporting = false)} />{/if}
{#if readingTerms}
  <Modal title={t("terms.title")} onclose={() => (readingTerms = false)}><TermsText /></Modal>
{/if}

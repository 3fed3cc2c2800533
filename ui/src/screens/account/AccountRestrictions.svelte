<!-- What keeps the account from signing in: a suspension, or terms that are new. -->
<script lang="ts">
  import ScrollText from "@lucide/svelte/icons/scroll-text";
  import ShieldAlert from "@lucide/svelte/icons/shield-alert";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import Banner from "$lib/components/feedback/Banner.svelte";
  import { inLanguage, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import { restrictions } from "./restrictions.svelte";

  const submission = new Submission();
  const terms = $derived(restrictions.profile?.newTerms);
  const close = () => (restrictions.asking = undefined);

  function settle(change: () => Promise<unknown>) {
    return submission.run(async () => {
      await change().finally(() => restrictions.refresh());
      close();
    });
  }

  void restrictions.refresh();
</script>

<svelte:window onfocus={() => restrictions.refresh()} />

{#if restrictions.profile?.state === "suspended"}
  <Banner
    icon={ShieldAlert}
    label={t("suspended.title")}
    text={t("suspended.banner")}
    action={t("suspended.review")}
    onclick={() => (restrictions.asking = "suspension")}
  />
{:else if terms}
  <Banner
    icon={ScrollText}
    label={t("newTerms.title")}
    text={t("newTerms.banner")}
    action={t("newTerms.read")}
    onclick={() => (restrictions.asking = "terms")}
  />
{/if}

{#if restrictions.asking === "suspension"}
  <Prompt
    title={t("suspended.title")}
    lead={t("suspended.lead")}
    action={t("suspended.lift")}
    {submission}
    onsubmit={() => settle(() => shell.endEntry("suspension"))}
    onclose={close}
  />
{:else if restrictions.asking === "terms" && terms}
  <Prompt
    title={t("newTerms.title")}
    action={t("newTerms.accept")}
    {submission}
    onsubmit={() => settle(() => shell.acceptServerTerms(terms.version))}
    onclose={close}
  >
    <p>{inLanguage(terms)}</p>
  </Prompt>
{/if}

<style>
  p {
    white-space: pre-line;
    user-select: text;
  }
</style>

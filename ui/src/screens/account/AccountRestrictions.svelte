<!-- What keeps the account from signing in: a suspension, or terms that are new. -->
<script lang="ts">
  import ScrollText from "@lucide/svelte/icons/scroll-text";
  import ShieldAlert from "@lucide/svelte/icons/shield-alert";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import Strip from "$lib/components/feedback/Banner.svelte";
  import { inLanguage, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import { standing } from "./restrictions.svelte";

  const submission = new Submission();
  const terms = $derived(standing.profile?.newTerms);
  const close = () => (standing.asking = undefined);

  function settle(change: () => Promise<unknown>) {
    return submission.run(async () => {
      await change().finally(() => standing.refresh());
      close();
    });
  }

  void standing.refresh();
</script>

<svelte:window onfocus={() => standing.refresh()} />

{#if standing.profile?.state === "suspended"}
  <Strip
    icon={ShieldAlert}
    label={t("suspended.title")}
    text={t("suspended.banner")}
    action={t("suspended.review")}
    onclick={() => (standing.asking = "suspension")}
  />
{:else if terms}
  <Strip
    icon={ScrollText}
    label={t("newTerms.title")}
    text={t("newTerms.banner")}
    action={t("newTerms.read")}
    onclick={() => (standing.asking = "terms")}
  />
{/if}

{#if standing.asking === "suspension"}
  <Prompt
    title={t("suspended.title")}
    lead={t("suspended.lead")}
    action={t("suspended.lift")}
    {submission}
    onsubmit={() => settle(() => shell.endEntry("suspension"))}
    onclose={close}
  />
{:else if standing.asking === "terms" && terms}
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

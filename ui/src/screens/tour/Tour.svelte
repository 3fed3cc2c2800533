<script lang="ts">
  import { onBack } from "$lib/back";
  import Button from "$lib/components/buttons/Button.svelte";
  import CentredPage from "$lib/components/layout/CentredPage.svelte";
  import LanguageChoice from "$lib/components/forms/LanguageChoice.svelte";
  import { type Language, t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";
  import Illustration from "./Illustration.svelte";

  const PANELS = ["keep", "scan", "private"] as const;

  let { language }: { language: Language } = $props();
  let step = $state(0);
  const panel = $derived(PANELS[step] ?? PANELS[0]);
  const isLast = $derived(step === PANELS.length - 1);
  const finish = () => session.prefer("tourSeen");

  onBack(() => step > 0 && step-- > 0);
</script>

<CentredPage title={t(`tour.${panel}.title`)} lead={t(`tour.${panel}.text`)}>
  {#snippet picture()}<Illustration of={panel} />{/snippet}

  <div class="steps" role="img" aria-label={t("tour.step", { step: step + 1, of: PANELS.length })}>
    {#each PANELS as name (name)}
      <span class:current={name === panel}></span>
    {/each}
  </div>
  <Button kind="primary" data-start onclick={() => (isLast ? finish() : step++)}>
    {t(isLast ? "tour.begin" : "tour.next")}
  </Button>
  <footer>
    <LanguageChoice value={language} />
    <Button kind="quiet" onclick={finish}>{t("tour.skip")}</Button>
  </footer>
</CentredPage>

<style>
  .steps {
    display: flex;
    justify-content: center;
    gap: var(--space-2);
    margin-bottom: var(--space-2);
  }

  span {
    width: var(--space-2);
    height: var(--space-2);
    border-radius: var(--radius-round);
    background: var(--line-strong);
    transition: width var(--quick);
  }

  .current {
    width: var(--space-6);
    background: var(--accent-text);
  }

  footer {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
  }
</style>

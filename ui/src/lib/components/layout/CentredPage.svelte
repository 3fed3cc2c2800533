<!-- The centred column of every screen that comes before the vault. -->
<script lang="ts">
  import ArrowLeft from "@lucide/svelte/icons/arrow-left";
  import type { Snippet } from "svelte";
  import { onBack } from "../../back";
  import { focusStart } from "../../focus";
  import { t } from "../../i18n/index.svelte";
  import Button from "../buttons/Button.svelte";
  import Logo from "../images/Logo.svelte";

  interface Props {
    title: string;
    lead: string;
    /** Stands in place of the logo. */
    picture?: Snippet;
    wide?: boolean;
    onback?: () => void;
    children: Snippet;
  }

  let { title, lead, picture, wide = false, onback, children }: Props = $props();

  onBack(() => {
    const step = onback;
    step?.();
    return Boolean(step);
  });

  function start(screen: HTMLElement) {
    if (!focusStart(screen)) screen.querySelector("h1")?.focus();
  }
</script>

<main {@attach start}>
  {#if onback}
    <div class="back">
      <Button kind="quiet" icon={ArrowLeft} onclick={onback}>{t("action.back")}</Button>
    </div>
  {/if}
  <div class="column stack" class:wide>
    <header aria-live="polite">
      {#if picture}
        {@render picture()}
      {:else if !onback}
        <Logo size="4rem" />
      {/if}
      <h1 tabindex="-1">{title}</h1>
      <p class="muted">{lead}</p>
    </header>
    {@render children()}
  </div>
</main>

<style>
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    padding: var(--space-4);
    overflow-y: auto;
    background: radial-gradient(60rem 24rem at top, var(--accent-soft), transparent) var(--surface);
  }

  .column {
    width: min(24rem, 100%);
    margin: auto;
  }

  .wide {
    width: min(38rem, 100%);
  }

  header {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    margin-bottom: var(--space-2);
    text-align: center;
    text-wrap: balance;
  }

  h1 {
    margin-top: var(--space-3);
  }

  @media (width >= 44rem) {
    .back {
      position: sticky;
      top: 0;
      width: fit-content;
      height: 0;
    }
  }
</style>

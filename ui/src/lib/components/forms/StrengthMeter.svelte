<!-- How hard a password is to guess, and what would make it harder. -->
<script lang="ts">
  import type { Strength } from "../../generated/types";
  import { t } from "../../i18n/index.svelte";
  import * as shell from "../../shell";
  import { Latest } from "../../state/latest.svelte";

  interface Props {
    password: string;
    /** What a guesser would know too, such as the user's name. */
    known?: string[];
    /** What to say while there is nothing to rate. */
    idle?: string;
  }

  const LEVELS = ["veryWeak", "weak", "fair", "good", "strong"] as const;
  const TYPING_PAUSE_MS = 150;

  let { password, known = [], idle }: Props = $props();
  const strength = new Latest<Strength>();

  $effect(() => {
    const asked = [password, known] as const;
    if (!password) return strength.clear();
    const rate = () => strength.load(() => shell.ratePassword(...asked));
    const timer = setTimeout(rate, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  const score = $derived(strength.value?.score ?? -1);
  const level = $derived(LEVELS[score]);
  const advice = $derived(strength.value?.advice);
</script>

<div class="meter small" data-level={level}>
  <div class="bars" aria-hidden="true">
    {#each LEVELS as name, step (name)}
      <span class:lit={step <= score}></span>
    {/each}
  </div>
  <p class="muted" aria-live="polite">
    {#if level}
      <strong>{t(`strength.${level}`)}</strong>
      {#if advice}{t(`advice.${advice}`)}{/if}
    {:else}
      {idle}
    {/if}
  </p>
</div>

<style>
  .meter {
    --level: var(--danger);

    margin-top: calc(-1 * var(--space-2));
  }

  [data-level="fair"] {
    --level: var(--warning);
  }

  [data-level="good"],
  [data-level="strong"] {
    --level: var(--success);
  }

  .bars {
    display: flex;
    gap: var(--space-1);
    margin-bottom: var(--space-1);
  }

  span {
    flex: 1;
    height: var(--space-1);
    border-radius: var(--radius-round);
    background: var(--line);
    transition: background var(--quick);
  }

  .lit {
    background: var(--level);
  }

  strong {
    color: var(--level);
    font-weight: 600;
  }
</style>

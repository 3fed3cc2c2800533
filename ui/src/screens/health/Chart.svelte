<!-- A ring of all logins, each under its worst risk. The legend says the same in words. -->
<script lang="ts">
  import type { Risk } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";

  let { logins, counts }: { logins: number; counts: [Risk, number][] } = $props();
  const sound = $derived(counts.reduce((left, [, count]) => left - count, logins));
  const parts = $derived([...counts, ["none", sound] as const]);
  const before = (index: number) =>
    parts.slice(0, index).reduce((sum, [, count]) => sum + count, 0);
</script>

<figure>
  <svg viewBox="0 0 40 40" aria-hidden="true">
    {#each parts as [risk, count], index (risk)}
      <circle
        class={risk}
        cx="20"
        cy="20"
        r="17"
        pathLength={logins}
        stroke-dasharray="{count} {logins}"
        stroke-dashoffset={-before(index)}
        transform="rotate(-90 20 20)"
      />
    {/each}
    <text x="20" y="23">{Math.floor((100 * sound) / logins)}%</text>
  </svg>
  <dl class="small">
    {#each parts as [risk, count] (risk)}
      <div class={risk}>
        <dt>{t(`risk.${risk}`)}</dt>
        <dd>{count}</dd>
      </div>
    {/each}
  </dl>
</figure>

<style>
  figure {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-4);
  }

  svg {
    width: 6.5rem;
  }

  circle {
    fill: none;
    stroke: var(--colour);
    stroke-width: 5;
  }

  text {
    fill: var(--text);
    font-size: 8px;
    font-weight: 700;
    text-anchor: middle;
  }

  dl {
    flex: 1 1 8rem;
  }

  div {
    display: flex;
    justify-content: space-between;
    gap: var(--space-2);
  }

  dt::before {
    content: "";
    display: inline-block;
    width: var(--space-2);
    height: var(--space-2);
    margin-right: var(--space-2);
    border-radius: var(--radius-round);
    background: var(--colour);
  }

  dd {
    flex: none;
    font-weight: 600;
  }

  .breached {
    --colour: var(--danger);
  }
  .weak {
    --colour: var(--chart-orange);
  }
  .reused {
    --colour: var(--chart-yellow);
  }
  .plainHttp {
    --colour: var(--secret-digit);
  }
  .old {
    --colour: var(--line-strong);
  }
  .none {
    --colour: var(--success);
  }
</style>

<!-- The one-time code, and how long it lasts. One that goes by a counter comes on demand. -->
<script lang="ts">
  import RefreshCw from "@lucide/svelte/icons/refresh-cw";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import type { CodeView } from "$lib/generated/types";
  import { explain, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import Value from "./Value.svelte";

  let { id }: { id: string } = $props();
  let counted = $state<string>();
  const timed = new Latest<CodeView | null>();
  const label = $derived(t("item.oneTimeCode"));
  const load = () => void timed.load(() => shell.viewCode(id));
  const grouped = (code: string) =>
    code.length % 2 ? code : `${code.slice(0, code.length / 2)} ${code.slice(code.length / 2)}`;

  $effect(() => {
    void vault.revision;
    load();
  });

  // Asking each second, rather than counting here, stays right across sleep and a changed clock.
  $effect(() => {
    if (!timed.value) return;
    const timer = setTimeout(load, timed.value.millisLeft % 1000 || 1000);
    return () => clearTimeout(timer);
  });

  async function next() {
    counted = await shell.revealValue(id, { field: "code" });
    await shell.copyText(counted);
    toasts.show({ message: t("copied.code") });
  }
</script>

{#if timed.failure}
  <Row {label} text={explain(timed.failure)} />
{:else if timed.value}
  {@const seconds = Math.ceil(timed.value.millisLeft / 1000)}
  {@const { code, period } = timed.value}
  <Value {id} value={{ field: "code" }} {label}>
    <span class="code mono">{grouped(code)}</span>
    {#snippet action()}
      <span
        class="left small"
        class:ending={seconds <= 5}
        role="timer"
        aria-label={t("confirm.left", { seconds })}
      >
        <svg viewBox="0 0 32 32" aria-hidden="true">
          <circle
            cx="16"
            cy="16"
            r="14"
            pathLength={period}
            stroke-dasharray="{seconds} {period}"
          />
        </svg>
        {#if seconds < 1000}{seconds}{/if}
      </span>
    {/snippet}
  </Value>
{:else if timed.value === null}
  <Row {label} text={counted ? grouped(counted) : t("code.counted")}>
    <IconButton icon={RefreshCw} label={t("code.next")} onclick={() => toasts.attempt(next)} />
  </Row>
{/if}

<style>
  .code {
    font-size: var(--text-large);
    font-weight: 600;
  }

  .left {
    position: relative;
    display: grid;
    flex: none;
    place-items: center;
    width: var(--target);
    height: var(--target);
    color: var(--accent-text);
    font-variant-numeric: tabular-nums;
  }

  .ending {
    color: var(--danger);
  }

  svg {
    position: absolute;
    inset: 12%;
    fill: none;
    stroke: currentcolor;
    stroke-width: 2.5;
    rotate: -90deg;
  }
</style>

<!-- The logins at risk, in the list's place: one chart, and the worst first. -->
<script lang="ts">
  import ShieldCheck from "@lucide/svelte/icons/shield-check";
  import Button from "$lib/components/buttons/Button.svelte";
  import ItemLine from "$lib/components/items/ItemLine.svelte";
  import Loaded from "$lib/components/feedback/Loaded.svelte";
  import Message from "$lib/components/feedback/Message.svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import type { HealthView } from "$lib/generated/types";
  import { joined, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import Chart from "./Chart.svelte";

  let asking = $state(false);
  const health = new Latest<HealthView>();
  const submission = new Submission();
  const load = () => health.load(shell.viewHealth);

  $effect(() => {
    void vault.revision;
    void load();
  });

  async function check() {
    await shell.checkBreaches();
    await load();
    asking = false;
  }
</script>

<section aria-label={t("health.title")}>
  <h1>{t("health.title")}</h1>
  <Loaded latest={health} onretry={load}>
    {#snippet children({ logins, counts, findings, breachesChecked })}
      {#if logins > 0}
        <div class="summary stack">
          <Chart {logins} {counts} />
          <Button onclick={() => (asking = true)}>
            {t(breachesChecked ? "breach.again" : "breach.check")}
          </Button>
        </div>
      {/if}
      <ul>
        {#each findings as [row, risks] (row.id)}
          <li>
            <button
              type="button"
              class="line"
              aria-current={row.id === navigation.item}
              onclick={() => navigation.go({ name: "item", id: row.id })}
            >
              <ItemLine {row} detail={joined(risks.map((risk) => t(`risk.${risk}`)))} />
            </button>
          </li>
        {/each}
      </ul>
      {#if findings.length === 0}
        <Message
          icon={ShieldCheck}
          tone="success"
          title={t("health.none")}
          text={t(breachesChecked ? "health.none.checked" : "health.none.text")}
        />
      {/if}
    {/snippet}
  </Loaded>
</section>

{#if asking}
  <Prompt
    title={t("breach.check")}
    lead={t("breach.lead")}
    action={t("breach.submit")}
    {submission}
    onsubmit={() => submission.run(check)}
    onclose={() => (asking = false)}
  />
{/if}

<style>
  section {
    display: flex;
    flex-direction: column;
    height: 100%;
    padding-inline: var(--space-2);
    overflow-y: auto;
  }

  h1 {
    padding: var(--space-4) var(--space-2);
    font-size: var(--text-body);
    letter-spacing: normal;
  }

  .summary {
    padding: 0 var(--space-2) var(--space-4);
  }
</style>

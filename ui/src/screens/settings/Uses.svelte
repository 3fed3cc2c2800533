<!-- What scripts and programs on this device have used the vault for. -->
<script lang="ts">
  import SquareTerminal from "@lucide/svelte/icons/square-terminal";
  import Button from "$lib/components/buttons/Button.svelte";
  import Loaded from "$lib/components/feedback/Loaded.svelte";
  import Message from "$lib/components/feedback/Message.svelte";
  import PageHeading from "$lib/components/layout/PageHeading.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import type { UseView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { line, when } from "../account/wording";

  const PAGE = 100;

  let { onback }: { onback: () => void } = $props();
  let shown = $state(PAGE);
  const uses = new Latest<UseView[]>();
  const load = () => uses.load(shell.listUses);

  void load();
</script>

<svelte:window onfocus={load} />

<div class="page stack">
  <PageHeading title={t("uses.title")} lead={t("uses.lead")} {onback} />
  <Loaded latest={uses} onretry={load}>
    {#snippet children(listed)}
      {#if listed.length === 0}
        <Message icon={SquareTerminal} title={t("uses.empty")} text={t("uses.empty.text")} />
      {:else}
        <div class="card">
          {#each listed.slice(0, shown) as { time, action, item, target, program, count }, index (index)}
            <Row
              label={line(program, item)}
              text={line(when(time), action, target, count > 1 ? t("uses.count", { count }) : null)}
            />
          {/each}
        </div>
        {#if listed.length > shown}<Button onclick={() => (shown += PAGE)}>
            {t("uses.older")}
          </Button>{/if}
      {/if}
    {/snippet}
  </Loaded>
</div>

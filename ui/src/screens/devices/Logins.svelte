<!-- The QR logins that the account has decided, on any device. -->
<script lang="ts">
  import Globe from "@lucide/svelte/icons/globe";
  import ScanQrCode from "@lucide/svelte/icons/scan-qr-code";
  import Loaded from "$lib/components/feedback/Loaded.svelte";
  import Message from "$lib/components/feedback/Message.svelte";
  import PageHeading from "$lib/components/layout/PageHeading.svelte";
  import type { PastLoginView } from "$lib/generated/types";
  import { dated, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import Entry from "./Entry.svelte";

  let { onback }: { onback: () => void } = $props();
  const logins = new Latest<PastLoginView[]>();
  const load = () => logins.load(shell.listLogins);

  // Scan opens over this page, and may add to it.
  $effect(() => {
    if (!navigation.scanning) void load();
  });
</script>

<div class="page stack">
  <PageHeading title={t("logins.title")} lead={t("logins.lead")} {onback} />
  <Loaded latest={logins} onretry={load}>
    {#snippet children(listed)}
      {#if listed.length === 0}
        <Message icon={ScanQrCode} title={t("logins.empty")} text={t("logins.empty.text")} />
      {:else}
        <ul class="card">
          {#each listed as { site, time, device, approved }, index (index)}
            <Entry
              icon={Globe}
              name={site}
              detail="{dated(time)} · {device ?? t('logins.unknownDevice')}"
            >
              <p class="small" class:approved>
                {t(approved ? "logins.approved" : "logins.denied")}
              </p>
            </Entry>
          {/each}
        </ul>
      {/if}
    {/snippet}
  </Loaded>
</div>

<style>
  p {
    flex: none;
    margin-right: var(--space-2);
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius-small);
    background: var(--danger-soft);
    color: var(--danger);
    font-weight: 550;
  }

  .approved {
    background: var(--success-soft);
    color: var(--success);
  }
</style>

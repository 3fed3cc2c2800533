<script lang="ts">
  import CloudAlert from "@lucide/svelte/icons/cloud-alert";
  import CloudCheck from "@lucide/svelte/icons/cloud-check";
  import CloudOff from "@lucide/svelte/icons/cloud-off";
  import HardDrive from "@lucide/svelte/icons/hard-drive";
  import RefreshCw from "@lucide/svelte/icons/refresh-cw";
  import type { SyncView } from "$lib/generated/types";
  import { counted, explain, t } from "$lib/i18n/index.svelte";

  const ICONS = {
    local: HardDrive,
    syncing: RefreshCw,
    upToDate: CloudCheck,
    offline: CloudOff,
    attention: CloudAlert,
  };

  /** A sync of fewer records is over before its numbers can be read. */
  const BIG_SYNC = 100;

  let { sync }: { sync: SyncView } = $props();
  const Icon = $derived(ICONS[sync.state]);
  const progress = $derived.by(() => {
    if (sync.state !== "syncing" || sync.done + sync.left < BIG_SYNC) return undefined;
    return { done: sync.done, total: sync.done + sync.left };
  });
  const words = $derived.by(() => {
    if (progress) return t("sync.progress", progress);
    if (sync.state === "attention") return explain(sync.why);
    if (sync.state === "offline" && sync.waiting > 0) return counted("sync.waiting", sync.waiting);
    return t(`sync.${sync.state}`);
  });
</script>

<!-- Only trouble is announced: a routine sync follows every edit. -->
<p class={sync.state} role="status" aria-live={sync.state === "attention" ? "polite" : "off"}>
  <Icon class={[sync.state === "syncing" && "spinning"]} />
  {words}
  {#if progress}<progress value={progress.done} max={progress.total} aria-label={t("sync.syncing")}
    ></progress>{/if}
</p>

<style>
  p {
    position: relative;
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-6);
    border-top: 1px solid var(--line);
    background: var(--surface-sunken);
    color: var(--text-muted);
    font-size: var(--text-small);
  }

  progress {
    position: absolute;
    inset: -1px 0 auto;
    width: 100%;
    height: 3px;
    border: 0;
    appearance: none;
  }

  progress::-webkit-progress-bar {
    background: var(--line);
  }

  progress::-webkit-progress-value {
    background: var(--accent-text);
  }

  .upToDate :global(.lucide) {
    color: var(--success);
  }

  .offline {
    color: var(--warning);
  }

  .attention {
    color: var(--danger);
  }

  @media (width < 56rem) {
    p {
      justify-content: center;
      gap: var(--space-2);
      padding: var(--space-1) var(--space-4);
      font-size: var(--text-tiny);
    }
  }
</style>

<script lang="ts">
  import Lock from "@lucide/svelte/icons/lock";
  import ScanQrCode from "@lucide/svelte/icons/scan-qr-code";
  import Settings from "@lucide/svelte/icons/settings";
  import Button from "$lib/components/buttons/Button.svelte";
  import Logo from "$lib/components/images/Logo.svelte";
  import type { SyncView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import Categories from "./Categories.svelte";
  import Destination from "./Destination.svelte";
  import { lock } from "./lock";
  import SyncStatus from "./SyncStatus.svelte";

  let { sync }: { sync: SyncView } = $props();
</script>

<nav aria-label={t("nav.label")}>
  <div class="top stack">
    <p><Logo size="1.75rem" />SuperID</p>
    <Button kind="primary" icon={ScanQrCode} onclick={() => (navigation.scanning = true)}>
      {t("nav.scan")}
    </Button>
  </div>
  <div class="categories"><Categories /></div>
  <div class="bottom">
    <Destination
      icon={Settings}
      label={t("settings.title")}
      current={navigation.view.name === "settings"}
      onclick={() => navigation.go({ name: "settings" })}
    />
    <Destination icon={Lock} label={t("nav.lock")} onclick={lock} />
  </div>
  <SyncStatus {sync} />
</nav>

<style>
  nav {
    display: flex;
    flex: 0 0 16rem;
    flex-direction: column;
    border-right: 1px solid var(--line);
    background: var(--surface-sunken);
  }

  .top {
    padding: var(--space-5) var(--space-3) var(--space-3);
  }

  p {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding-left: var(--space-2);
    font-size: var(--text-large);
    font-weight: 700;
    letter-spacing: -0.02em;
  }

  .categories {
    flex: 1;
    padding-inline: var(--space-3);
    overflow-y: auto;
  }

  .bottom {
    padding: var(--space-2) var(--space-3);
  }
</style>

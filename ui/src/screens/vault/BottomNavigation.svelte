<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import Folders from "@lucide/svelte/icons/folders";
  import KeyRound from "@lucide/svelte/icons/key-round";
  import Lock from "@lucide/svelte/icons/lock";
  import ScanQrCode from "@lucide/svelte/icons/scan-qr-code";
  import Settings from "@lucide/svelte/icons/settings";
  import { t } from "$lib/i18n/index.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { lock } from "./lock";

  const section = $derived("id" in navigation.view ? "list" : navigation.view.name);
</script>

{#snippet tab(name: "list" | "categories" | "settings", Icon: LucideIcon, label: string)}
  <button type="button" aria-current={section === name} onclick={() => navigation.go({ name })}>
    <Icon /><span class="one-line">{label}</span>
  </button>
{/snippet}

<nav aria-label={t("nav.label")}>
  {@render tab("list", KeyRound, t("nav.vault"))}
  {@render tab("categories", Folders, t("categories.title"))}
  <button type="button" class="scan" onclick={() => (navigation.scanning = true)}>
    <ScanQrCode /><span class="one-line">{t("nav.scan")}</span>
  </button>
  {@render tab("settings", Settings, t("settings.title"))}
  <button type="button" onclick={lock}>
    <Lock /><span class="one-line">{t("nav.lock")}</span>
  </button>
</nav>

<style>
  nav {
    display: flex;
    padding: 0 var(--space-1) max(var(--space-2), env(safe-area-inset-bottom));
    background: var(--surface-sunken);

    :global(.lucide) {
      width: 1.375rem;
      height: 1.375rem;
    }
  }

  button {
    display: grid;
    flex: 1;
    place-content: center;
    justify-items: center;
    min-height: 3.5rem;
    border-radius: var(--radius-large);
    color: var(--text-muted);
    font-size: var(--text-tiny);
    font-weight: 500;
  }

  span {
    max-width: 100%;
  }

  [aria-current="true"] {
    color: var(--accent-text);
    font-weight: 700;
  }

  .scan {
    margin-inline: var(--space-1);
    background: var(--accent);
    color: var(--text-inverse);
    font-weight: 600;
  }
</style>

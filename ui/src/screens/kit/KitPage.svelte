<!-- The kit on paper. While this is mounted, printing gives this page and nothing of the vault. -->
<script lang="ts">
  import { Portal } from "bits-ui";
  import type { AccountView, KitView } from "$lib/generated/types";
  import { dated, t } from "$lib/i18n/index.svelte";
  import KitKey from "./KitKey.svelte";

  let { kit, account }: { kit: KitView; account: AccountView | null } = $props();
  const made = Date.now();
</script>

<Portal>
  <article class="paper">
    <h1>{t("kit.name")}</h1>
    <p>{t("kit.page.lead")}</p>
    <div>
      {#if account?.email}<p>{t("settings.account")}: {account.email}</p>{/if}
      {#if account}<p>{t("account.server")}: {account.server}</p>{/if}
      <p>{t("item.created", { time: dated(made) })}</p>
    </div>
    <KitKey {kit} />
    <p>{t("kit.page.use")}</p>
    <p>{t("kit.page.risk")}</p>
    <p>{t("kit.page.lasts")}</p>
  </article>
</Portal>

<style>
  article {
    display: none;
  }

  @media print {
    :global(:root:root:has(.paper)) {
      color-scheme: light;
    }

    :global(body:has(.paper) > :not(.paper)) {
      display: none !important;
    }

    article {
      display: grid;
      gap: var(--space-4);
      padding: 15mm;
    }
  }
</style>

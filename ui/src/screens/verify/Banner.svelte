<!-- Stands above every screen until the account's address is verified. -->
<script lang="ts">
  import MailWarning from "@lucide/svelte/icons/mail-warning";
  import { t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";

  let { needsAddress = false }: { needsAddress?: boolean } = $props();
</script>

<aside class="small" aria-label={t("verify.title")}>
  <MailWarning />
  <p>{t(needsAddress ? "banner.noAddress" : "banner.unverified")}</p>
  <button type="button" onclick={() => (session.verifying = true)}>
    {t(needsAddress ? "banner.addAddress" : "banner.enterCode")}
  </button>
</aside>

<style>
  aside {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    padding-inline: var(--space-4) var(--space-2);
    background: var(--warning-soft);
    color: var(--warning);
    line-height: 1.3;
  }

  p {
    padding-block: var(--space-2);
  }

  button {
    flex: none;
    max-width: 35%;
    min-height: var(--target);
    padding-inline: var(--space-2);
    border-radius: var(--radius);
    font-weight: 650;
    outline-offset: -4px;
    text-decoration: underline;
    text-underline-offset: 0.2em;
  }
</style>

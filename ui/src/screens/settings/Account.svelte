<script lang="ts">
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import SignInForm from "$lib/account/SignInForm.svelte";
  import Button from "$lib/components/Button.svelte";
  import Modal from "$lib/components/Modal.svelte";
  import type { AccountView, SyncView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";
  import Row from "./Row.svelte";

  let { account, sync }: { account: AccountView; sync: SyncView } = $props();
  let rejoining = $state(false);
</script>

<Row label={t("account.name")} text={account.name} />
<Row label={t("account.email")} text={account.email ?? t("settings.noEmail")}>
  {#if account.verified}
    <p class="small"><CircleCheck />{t("settings.verified")}</p>
  {:else}
    <Button onclick={() => (session.verifying = true)}>{t("verify.title")}</Button>
  {/if}
</Row>
<Row label={t("account.server")} text={account.server} />

{#if sync.state === "attention" && sync.why === "unknown_device"}
  <Row label={t("settings.rejoin")} text={t("settings.rejoin.text")}>
    <Button kind="primary" onclick={() => (rejoining = true)}>{t("start.signIn")}</Button>
  </Row>
  {#if rejoining}
    <Modal title={t("signIn.title")} onclose={() => (rejoining = false)}>
      <SignInForm server={account.server} email={account.email ?? ""} />
    </Modal>
  {/if}
{/if}

<style>
  p {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    color: var(--success);
    font-weight: 550;
  }
</style>

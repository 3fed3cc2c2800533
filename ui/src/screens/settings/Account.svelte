<script lang="ts">
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import LogOut from "@lucide/svelte/icons/log-out";
  import Button from "$lib/components/buttons/Button.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import type { AccountView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import ChangeEmail from "./ChangeEmail.svelte";
  import SignOut from "./SignOut.svelte";

  let { account }: { account: AccountView } = $props();
  let dialog = $state<"email" | "signOut">();
  const email = $derived(account.email ?? "");
  const close = () => (dialog = undefined);
  const enterCode = () => (session.verifying = true);

  async function callOff() {
    await shell.changeEmail(email);
    await session.refresh();
  }
</script>

<Row label={t("account.name")} text={account.name} />
<Row label={t("account.email")} text={account.email ?? t("settings.noEmail")}>
  {#if account.verified}
    <p class="small"><CircleCheck />{t("settings.verified")}</p>
    <Button onclick={() => (dialog = "email")}>{t("move.title")}</Button>
  {:else}
    <Button onclick={enterCode}>{t("verify.title")}</Button>
  {/if}
</Row>
{#if account.newEmail}
  <Row label={t("move.new")} text={t("move.pending", { email: account.newEmail })}>
    <div class="actions">
      <Button kind="primary" onclick={enterCode}>{t("banner.enterCode")}</Button>
      <Button onclick={() => toasts.attempt(callOff)}>{t("move.callOff")}</Button>
    </div>
  </Row>
{/if}
<Row label={t("account.server")} text={account.server}>
  <Button icon={LogOut} onclick={() => (dialog = "signOut")}>{t("signOut.submit")}</Button>
</Row>

{#if dialog === "email"}
  <ChangeEmail current={email} onclose={close} />
{:else if dialog === "signOut"}
  <SignOut onclose={close} />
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

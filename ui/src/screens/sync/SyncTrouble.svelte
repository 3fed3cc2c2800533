<!-- What the sync needs from the user, or has to tell them. -->
<script lang="ts">
  import ShieldAlert from "@lucide/svelte/icons/shield-alert";
  import Banner from "$lib/components/feedback/Banner.svelte";
  import type { AccountView, ServerFault, RecoveryView, SyncView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import AccountRestrictions from "../account/AccountRestrictions.svelte";
  import PasswordChanged from "./PasswordChanged.svelte";
  import SignedOut from "./SignedOut.svelte";

  interface Props {
    account: AccountView;
    sync: SyncView;
    serverFaults: ServerFault[];
    recovery: RecoveryView;
  }

  let { account, sync, serverFaults, recovery }: Props = $props();
  const why = $derived(sync.state === "attention" ? sync.why : undefined);
  const isShutOut = $derived(why === "password_changed" || why === "unknown_device");

  async function dismiss() {
    await shell.dismissServerFaults();
    await session.refresh();
  }
</script>

{#if why === "kit_replaced" || (recovery.unsentReset && isShutOut)}
  <SignedOut {account} recovery={recovery.thisDevice} text={t("reset.notTaken")} />
{:else if why === "password_changed"}
  <PasswordChanged />
{:else if why === "unknown_device"}
  <SignedOut {account} recovery={recovery.thisDevice} text={t("rejoin.banner")} />
{/if}
<AccountRestrictions />
{#if serverFaults.length > 0}
  <Banner
    icon={ShieldAlert}
    label={t("serverFault.label")}
    text={[
      ...serverFaults.map((serverFault) => t(`serverFault.${serverFault}`)),
      t("serverFault.advice"),
    ].join(" ")}
    action={t("action.dismiss")}
    onclick={() => toasts.attempt(dismiss)}
  />
{/if}

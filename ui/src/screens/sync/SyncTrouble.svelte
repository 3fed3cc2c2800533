<!-- What the sync needs from the user, or has to tell them. -->
<script lang="ts">
  import ShieldAlert from "@lucide/svelte/icons/shield-alert";
  import Strip from "$lib/components/feedback/Banner.svelte";
  import type { AccountView, Misdeed, RecoveryView, SyncView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import Standing from "../account/AccountRestrictions.svelte";
  import PasswordChanged from "./PasswordChanged.svelte";
  import SignedOut from "./SignedOut.svelte";

  interface Props {
    account: AccountView;
    sync: SyncView;
    misdeeds: Misdeed[];
    recovery: RecoveryView;
  }

  let { account, sync, misdeeds, recovery }: Props = $props();
  const why = $derived(sync.state === "attention" ? sync.why : undefined);
  const isShutOut = $derived(why === "password_changed" || why === "unknown_device");

  async function dismiss() {
    await shell.dismissMisdeeds();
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
<Standing />
{#if misdeeds.length > 0}
  <Strip
    icon={ShieldAlert}
    label={t("misdeed.label")}
    text={[...misdeeds.map((misdeed) => t(`misdeed.${misdeed}`)), t("misdeed.advice")].join(" ")}
    action={t("action.dismiss")}
    onclick={() => toasts.attempt(dismiss)}
  />
{/if}

<!-- What could stand in for a forgotten master password, and what a reset has left behind. -->
<script lang="ts">
  import PasswordPrompt from "$lib/account/PasswordPrompt.svelte";
  import RecoverySwitch from "$lib/account/RecoverySwitch.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import type { AccountView, EarlierVaults, RecoveryView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { session } from "$lib/state/session.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import NewKit from "../kit/NewKit.svelte";
  import MergeBack from "./MergeBack.svelte";

  interface Props {
    account: AccountView | null;
    recovery: RecoveryView;
    /** There is a server, and it is out of reach. */
    offline: boolean;
  }

  let { account, recovery, offline }: Props = $props();
  let dialog = $state<"kit" | "merge" | "discard" | "deviceRecovery">();
  const earlier = new Latest<EarlierVaults>();
  const close = () => (dialog = undefined);

  // Merging back needs the server, so while that is out of reach there is nothing to offer.
  $effect(() => {
    if (!offline && !dialog) void earlier.load(shell.countEarlierVaults);
  });

  async function setRecovery(on: boolean) {
    if (on) return void (dialog = "deviceRecovery");
    await toasts.attempt(shell.turnRecoveryOff);
    await session.refresh();
  }

  async function discard(password: string) {
    await shell.discardEarlierVaults(password);
    toasts.show({ message: t("earlier.discarded") });
    close();
  }

  async function turnRecoveryOn(password: string) {
    await shell.turnRecoveryOn(password);
    await session.refresh();
    close();
  }
</script>

{#if earlier.value?.all}
  <Row label={t("earlier.row")} text={t("earlier.row.text")}>
    <div class="actions">
      <Button kind="primary" onclick={() => (dialog = "merge")}>{t("earlier.open")}</Button>
      {#if earlier.value.onServer}<Button onclick={() => (dialog = "discard")}>
          {t("kit.discard")}
        </Button>{/if}
    </div>
  </Row>
{/if}
<Row label={t("recovery.kit")} text={t(recovery.kit ? "recovery.kit.exists" : "recovery.kit.none")}>
  <Button onclick={() => (dialog = "kit")}>{t(recovery.kit ? "kit.replace" : "kit.make")}</Button>
</Row>
{#if account}
  <div class="switch"><RecoverySwitch bind:on={() => recovery.thisDevice, setRecovery} /></div>
{/if}

{#if dialog === "kit"}
  <NewKit {account} replacing={recovery.kit} onclose={close} />
{:else if dialog === "merge"}
  <MergeBack onclose={close} />
{:else if dialog === "discard"}
  <PasswordPrompt
    title={t("earlier.discard.title")}
    lead={t("earlier.discard.lead")}
    action={t("kit.discard")}
    danger
    onpassword={discard}
    onclose={close}
  />
{:else if dialog === "deviceRecovery"}
  <PasswordPrompt
    title={t("recovery.device")}
    lead={t("recovery.device.text")}
    action={t("recovery.device.turnOn")}
    onpassword={turnRecoveryOn}
    onclose={close}
  />
{/if}

<style>
  .switch {
    padding: var(--space-3) var(--space-4);
  }
</style>

<!-- Offers to sign in again a device that the account no longer has. -->
<script lang="ts">
  import CloudOff from "@lucide/svelte/icons/cloud-off";
  import SignInForm from "$lib/account/SignInForm.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import Banner from "$lib/components/feedback/Banner.svelte";
  import type { AccountView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";

  interface Props {
    account: AccountView;
    recovery: boolean;
    /** What has happened. */
    text: string;
  }

  let { account, recovery, text }: Props = $props();
  // A copy, so that a refresh does not replace what was typed.
  let form = $state.raw<{ server: string; email: string; recovery: boolean }>();
  const open = () => (form = { server: account.server, email: account.email ?? "", recovery });
  const close = () => (form = undefined);
</script>

<Banner
  icon={CloudOff}
  label={t("rejoin.title")}
  {text}
  action={t("rejoin.title")}
  onclick={open}
/>
{#if form}
  <Modal title={t("rejoin.title")} onclose={close}>
    <p class="muted">{t("rejoin.lead")}</p>
    <SignInForm server={form.server} email={form.email} recovery={form.recovery} ondone={close} />
  </Modal>
{/if}

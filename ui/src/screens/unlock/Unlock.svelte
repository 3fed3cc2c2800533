<script lang="ts">
  import KeyFile from "$lib/account/KeyFile.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import CentredPage from "$lib/components/layout/CentredPage.svelte";
  import Form from "$lib/components/forms/Form.svelte";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import BiometricUnlock from "./BiometricUnlock.svelte";

  interface Props {
    /** The user has just locked it. */
    byHand: boolean;
    onforgot: () => void;
    onsignin: () => void;
  }

  let { byHand, onforgot, onsignin }: Props = $props();
  let password = $state("");
  let signedOut = $state(false);
  const submission = new Submission({ wrong_password: "password", signed_out: "password" });
  const lead = $derived(
    t(session.phone?.biometric === "expired" ? "biometric.expired" : "unlock.lead"),
  );

  async function unlock() {
    await shell.unlock(password).catch((thrown: unknown) => {
      signedOut ||= thrown === "signed_out";
      throw thrown;
    });
    await session.refresh();
  }
</script>

<CentredPage title={t("unlock.title")} {lead}>
  <Form onsubmit={() => submission.run(unlock)} error={submission.error()}>
    <PasswordField
      name="password"
      label={t("account.masterPassword")}
      error={submission.error("password")}
      data-start
      bind:value={password}
    />
    <KeyFile />

    {#snippet actions()}
      <Button type="submit" kind="primary" busy={submission.busy}>{t("unlock.submit")}</Button>
      {#if session.phone?.biometric === "ready"}<BiometricUnlock atOnce={!byHand} />{/if}
      {#if signedOut}<Button onclick={onsignin}>{t("rejoin.title")}</Button>{/if}
      <Button kind="quiet" onclick={onforgot}>{t("unlock.forgot")}</Button>
    {/snippet}
  </Form>
</CentredPage>

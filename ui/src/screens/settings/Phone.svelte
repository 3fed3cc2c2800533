<!-- The settings that only a phone has. -->
<script lang="ts">
  import Button from "$lib/components/buttons/Button.svelte";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import Switch from "$lib/components/forms/Switch.svelte";
  import type { PhoneView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";

  let { phone }: { phone: PhoneView } = $props();
  let asking = $state(false);
  let password = $state("");
  const submission = new Submission({ wrong_password: "password" });

  async function setBiometric(on: boolean) {
    asking = on;
    if (!on) await toasts.attempt(shell.turnBiometricOff);
    await session.refresh();
  }

  async function turnOn() {
    await shell.turnBiometricOn(password);
    close();
    await session.refresh();
  }

  function close() {
    asking = false;
    password = "";
  }
</script>

<div>
  <Switch
    label={t("biometric.title")}
    text={t("biometric.text")}
    bind:on={() => phone.biometric !== "off", setBiometric}
  />
</div>
<Row label={t("autofill.title")} text={t(phone.has.autofill ? "autofill.on" : "autofill.off")}>
  {#if !phone.has.autofill}
    <Button onclick={() => toasts.attempt(shell.chooseAutofill)}>{t("autofill.choose")}</Button>
  {/if}
</Row>

{#if asking}
  <Prompt
    title={t("biometric.title")}
    lead={t("biometric.caution")}
    action={t("biometric.turnOn")}
    {submission}
    onsubmit={() => submission.run(turnOn)}
    onclose={close}
  >
    <PasswordField
      name="password"
      label={t("account.masterPassword")}
      error={submission.error("password")}
      data-start
      bind:value={password}
    />
  </Prompt>
{/if}

<style>
  div {
    padding: var(--space-3) var(--space-4);
  }
</style>

<!-- Enrols an authenticator app or a number: the master password, then a code that shows that it works. -->
<script lang="ts">
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import QrCode from "$lib/components/images/QrCode.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import type { AuthenticatorView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import Reauthenticate from "./Reauthenticate.svelte";

  interface Props {
    kind: "authenticator" | "sms";
    onadded: (recoveryCodes: string[]) => void;
    onclose: () => void;
  }

  let { kind, onadded, onclose }: Props = $props();
  let app = $state.raw<AuthenticatorView>();
  let offered = $state(false);
  let name = $state(t("factor.authenticator"));
  let phone = $state("");
  let code = $state("");
  const title = $derived(t(`factor.add.${kind}`));
  const submission = new Submission({ wrong_second_factor: "code", malformed_name: "name" });

  async function offer() {
    if (kind === "sms") await shell.offerPhone(phone);
    else app = await shell.offerAuthenticator();
    offered = true;
  }

  async function add() {
    const added = app ? shell.addAuthenticator(app.id, name, code) : shell.addPhone(phone, code);
    onadded((await added).codes);
  }
</script>

{#snippet number()}
  <TextField
    name="phone"
    type="tel"
    label={t("factor.phone")}
    placeholder="+55 11 91234-5678"
    data-start
    bind:value={phone}
  />
{/snippet}

{#if !offered}
  <Reauthenticate
    {title}
    lead={t("proof.lead")}
    action={t("proof.continue")}
    onproved={offer}
    {onclose}
    children={kind === "sms" ? number : undefined}
  />
{:else}
  <Prompt
    {title}
    lead={t(app ? "factor.scan" : "factor.sent")}
    action={t("factor.add")}
    {submission}
    onsubmit={() => submission.run(add)}
    {onclose}
  >
    {#if app}
      <div>
        <QrCode modules={app.modules} label={t("factor.qr")} size="11rem" />
        <p class="mono small">{app.secret}</p>
      </div>
      <TextField
        name="name"
        label={t("account.name")}
        error={submission.error("name")}
        bind:value={name}
      />
    {/if}
    <TextField
      name="code"
      label={t("factor.code")}
      inputmode="numeric"
      error={submission.error("code")}
      data-start
      bind:value={code}
    />
  </Prompt>
{/if}

<style>
  div {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>

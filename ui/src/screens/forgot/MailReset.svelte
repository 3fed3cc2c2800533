<!-- Has a reset code mailed, and then goes on to the form that takes it. -->
<script lang="ts">
  import EmailField from "$lib/account/EmailField.svelte";
  import { accountFields } from "$lib/account/fields";
  import ServerField from "$lib/account/ServerField.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import CentredPage from "$lib/components/layout/CentredPage.svelte";
  import Form from "$lib/components/forms/Form.svelte";
  import type { WaysIn } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import ResetForm from "./ResetForm.svelte";

  interface Props {
    server: string;
    email?: string;
    /** What this device's vault offers; none on a new device. */
    here?: WaysIn;
    onback: () => void;
  }

  let { server, email = "", here, onback }: Props = $props();
  let codeIs = $state<"requested" | "atHand">();
  const submission = new Submission(accountFields);

  async function request() {
    await shell.requestReset(server, email);
    codeIs = "requested";
  }

  /** A new request would replace the code in the mail. */
  async function useCodeAtHand() {
    await shell.checkResetAddress(server, email);
    codeIs = "atHand";
  }
</script>

{#if codeIs}
  <CentredPage
    title={t("reset.title")}
    lead={t(codeIs === "requested" ? "reset.lead" : "reset.leadAtHand", { email })}
    onback={() => (codeIs = undefined)}
  >
    <ResetForm {server} {email} {here} />
  </CentredPage>
{:else}
  <CentredPage title={t("forgot.mail")} lead={t("reset.requestLead")} {onback}>
    <Form
      onsubmit={() => submission.run(request)}
      error={submission.error() ?? (here && submission.error("server"))}
    >
      <EmailField error={submission.error("email")} data-start bind:value={email} />
      {#if !here}<ServerField error={submission.error("server")} bind:value={server} />{/if}

      {#snippet actions()}
        <Button type="submit" kind="primary" busy={submission.busy}>{t("verify.send")}</Button>
        <Button kind="quiet" onclick={() => submission.run(useCodeAtHand)}>
          {t("reset.haveCode")}
        </Button>
      {/snippet}
    </Form>
  </CentredPage>
{/if}

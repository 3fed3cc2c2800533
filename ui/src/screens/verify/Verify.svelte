<!-- Takes the mailed code, or another address to mail it to. -->
<script lang="ts">
  import CodeField from "$lib/account/CodeField.svelte";
  import EmailField from "$lib/account/EmailField.svelte";
  import { codeFields } from "$lib/account/fields";
  import Button from "$lib/components/buttons/Button.svelte";
  import Form from "$lib/components/forms/Form.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import { takeFocus } from "$lib/focus";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";

  interface Props {
    email: string | null;
    /** `email` is to replace a verified address, and changing it again takes the password. */
    moving?: boolean;
    /** The address is sealed in the vault, and only the password can change it. */
    locked?: boolean;
  }

  let { email, moving = false, locked = false }: Props = $props();
  let code = $state("");
  let newEmail = $state("");
  let changing = $state(false);
  let resent = $state(false);
  const submission = new Submission({
    ...codeFields,
    malformed_email: "email",
    email_taken: "email",
  });
  const close = () => (session.verifying = false);

  async function verify() {
    await shell.verifyEmail(code);
    await session.refresh();
    close();
    toasts.show({ message: t("verify.done") });
  }

  async function resend() {
    resent = false;
    await shell.resendVerification();
    resent = true;
  }

  function beginChange() {
    newEmail = email ?? "";
    changing = true;
  }

  async function changeEmail() {
    await shell.changeEmail(newEmail);
    await session.refresh();
    changing = resent = false;
  }
</script>

<Modal title={t("verify.title")} onclose={close}>
  {#if locked || (email && !changing)}
    <p class="muted">{email ? t("verify.lead", { email }) : t("verify.leadLocked")}</p>
    <Form onsubmit={() => submission.run(verify)} error={submission.error()}>
      <CodeField {resent} error={submission.error("code")} bind:value={code} />

      {#snippet actions()}
        <Button type="submit" kind="primary" busy={submission.busy}>{t("verify.submit")}</Button>
        <div class="others">
          <Button kind="quiet" onclick={() => submission.run(resend)}>{t("verify.resend")}</Button>
          {#if !moving && !locked}<Button kind="quiet" onclick={beginChange}>
              {t("verify.change")}
            </Button>{/if}
        </div>
      {/snippet}
    </Form>
  {:else}
    <p class="muted">{t(email ? "verify.changeLead" : "verify.freedLead")}</p>
    <Form onsubmit={() => submission.run(changeEmail)} error={submission.error()}>
      <EmailField
        error={submission.error("email")}
        data-start
        bind:value={newEmail}
        {@attach takeFocus}
      />

      {#snippet actions()}
        <Button type="submit" kind="primary" busy={submission.busy}>{t("verify.send")}</Button>
      {/snippet}
    </Form>
  {/if}
</Modal>

<style>
  .others {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-around;
  }
</style>

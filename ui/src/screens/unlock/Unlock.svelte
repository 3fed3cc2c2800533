<script lang="ts">
  import Button from "$lib/components/Button.svelte";
  import Doorway from "$lib/components/Doorway.svelte";
  import Form from "$lib/components/Form.svelte";
  import Modal from "$lib/components/Modal.svelte";
  import PasswordField from "$lib/components/PasswordField.svelte";
  import { focusStart } from "$lib/focus";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";

  let password = $state("");
  let forgot = $state(false);
  const submission = new Submission({ wrong_password: "password" });

  $effect(() => {
    if (session.verifying) focusStart(document.body);
  });

  async function unlock() {
    await shell.unlock(password);
    await session.refresh();
  }
</script>

<Doorway title={t("unlock.title")} lead={t(session.verifying ? "unlock.thenCode" : "unlock.lead")}>
  <Form onsubmit={() => submission.run(unlock)} error={submission.error()}>
    <PasswordField
      name="password"
      label={t("account.masterPassword")}
      error={submission.error("password")}
      data-start
      bind:value={password}
    />

    {#snippet actions()}
      <Button type="submit" kind="primary" busy={submission.busy}>{t("unlock.submit")}</Button>
      <Button kind="quiet" onclick={() => (forgot = true)}>{t("unlock.forgot")}</Button>
    {/snippet}
  </Form>
</Doorway>

{#if forgot}
  <Modal title={t("forgot.title")} onclose={() => (forgot = false)}>
    <p>{t("forgot.why")}</p>
    <p class="muted">{t("forgot.try")}</p>
    <p class="muted">{t("forgot.otherDevice")}</p>
    <Button kind="primary" onclick={() => (forgot = false)}>{t("action.retry")}</Button>
  </Modal>
{/if}

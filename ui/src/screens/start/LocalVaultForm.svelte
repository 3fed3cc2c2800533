<script lang="ts">
  import NewPassword from "$lib/account/NewPassword.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Form from "$lib/components/forms/Form.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";

  let password = $state("");
  let newPassword = $state<{ confirm: () => boolean }>();
  const submission = new Submission({ master_password_length: "password" });

  async function create() {
    if (!newPassword?.confirm()) return;
    await submission.run(async () => {
      await shell.createVault(password);
      await session.refresh();
    });
  }
</script>

<Form onsubmit={create} error={submission.error()}>
  <NewPassword first error={submission.error("password")} bind:password bind:this={newPassword} />

  {#snippet actions()}
    <Button type="submit" kind="primary" busy={submission.busy}>{t("local.submit")}</Button>
  {/snippet}
</Form>

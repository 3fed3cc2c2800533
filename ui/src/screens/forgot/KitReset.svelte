<!-- Opens this device's copy with the recovery kit, with no server and no code. -->
<script lang="ts">
  import { kitFields } from "$lib/account/fields";
  import NewPassword from "$lib/account/NewPassword.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import CentredPage from "$lib/components/layout/CentredPage.svelte";
  import Form from "$lib/components/forms/Form.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import KitField from "../kit/KitField.svelte";
  import ResetKeyFile from "./ResetKeyFile.svelte";

  let { linked, onback }: { linked: boolean; onback: () => void } = $props();
  let kit = $state("");
  let password = $state("");
  let newPassword = $state<{ confirm: () => boolean }>();
  const submission = new Submission({ ...kitFields, master_password_length: "password" });

  async function reset() {
    if (!newPassword?.confirm()) return;
    await shell.resetOffline(kit, password);
    await session.refresh();
    toasts.show({ message: t(linked ? "reset.doneHere" : "reset.done") });
  }
</script>

<CentredPage
  title={t("forgot.kit")}
  lead={t(linked ? "reset.kitLinked" : "reset.kitLocal")}
  {onback}
>
  <Form onsubmit={() => submission.run(reset)} error={submission.error()}>
    <KitField first error={submission.error("kit")} bind:value={kit} />
    <NewPassword
      replacing
      error={submission.error("password")}
      bind:password
      bind:this={newPassword}
    />
    <ResetKeyFile />

    {#snippet actions()}
      <Button type="submit" kind="primary" busy={submission.busy}>{t("reset.submit")}</Button>
    {/snippet}
  </Form>
</CentredPage>

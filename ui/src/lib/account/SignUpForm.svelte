<!-- Creates an account, with a new vault or for the one that is open. -->
<script lang="ts">
  import Button from "../components/buttons/Button.svelte";
  import Form from "../components/forms/Form.svelte";
  import TextField from "../components/forms/TextField.svelte";
  import { t } from "../i18n/index.svelte";
  import * as shell from "../shell";
  import { session } from "../state/session.svelte";
  import { Submission } from "../state/submission.svelte";
  import EmailField from "./EmailField.svelte";
  import { accountFields } from "./fields";
  import NewPassword from "./NewPassword.svelte";
  import RecoverySwitch from "./RecoverySwitch.svelte";
  import ServerField from "./ServerField.svelte";

  interface Props {
    server: string;
    /** The vault exists, so its master password is already chosen. */
    linking?: boolean;
  }

  let { server, linking = false }: Props = $props();
  let name = $state("");
  let email = $state("");
  let password = $state("");
  let recovery = $state(true);
  let newPassword = $state<{ confirm: () => boolean }>();
  const submission = new Submission(accountFields);

  async function signUp() {
    if (newPassword?.confirm() === false) return;
    await submission.run(async () => {
      const form = { name, email, server, recovery };
      await (linking ? shell.linkNewAccount(form) : shell.signUp(form, password));
      await session.refresh();
    });
  }
</script>

<Form onsubmit={signUp} error={submission.error()}>
  <TextField
    name="name"
    label={t("account.name")}
    error={submission.error("name")}
    data-start
    bind:value={name}
  />
  <EmailField error={submission.error("email")} bind:value={email} />
  {#if !linking}
    <NewPassword
      known={[name, email]}
      error={submission.error("password")}
      bind:password
      bind:this={newPassword}
    />
  {/if}
  <ServerField error={submission.error("server")} bind:value={server} />
  <RecoverySwitch bind:on={recovery} />

  {#snippet actions()}
    <Button type="submit" kind="primary" busy={submission.busy}>{t("signUp.submit")}</Button>
  {/snippet}
</Form>

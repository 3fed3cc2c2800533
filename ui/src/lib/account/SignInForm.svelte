<!-- Joins this device to an account that exists. -->
<script lang="ts">
  import Button from "../components/Button.svelte";
  import Form from "../components/Form.svelte";
  import PasswordField from "../components/PasswordField.svelte";
  import TextField from "../components/TextField.svelte";
  import { t } from "../i18n/index.svelte";
  import * as shell from "../shell";
  import { session } from "../state/session.svelte";
  import { Submission } from "../state/submission.svelte";
  import { accountFields } from "./fields";
  import ServerField from "./ServerField.svelte";

  let { server, email = "" }: { server: string; email?: string } = $props();
  let password = $state("");
  const submission = new Submission(accountFields);

  async function signIn() {
    await shell.signIn(server, email, password);
    await session.refresh();
  }
</script>

<Form onsubmit={() => submission.run(signIn)} error={submission.error()}>
  <TextField
    name="email"
    label={t("account.email")}
    inputmode="email"
    autocapitalize="off"
    error={submission.error("email")}
    data-start
    bind:value={email}
  />
  <PasswordField
    name="password"
    label={t("account.masterPassword")}
    error={submission.error("password")}
    bind:value={password}
  />
  <ServerField error={submission.error("server")} bind:value={server} />

  {#snippet actions()}
    <Button type="submit" kind="primary" busy={submission.busy}>{t("signIn.submit")}</Button>
  {/snippet}
</Form>

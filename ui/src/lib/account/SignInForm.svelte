<!-- Joins this device to an account that exists. -->
<script lang="ts">
  import Button from "../components/buttons/Button.svelte";
  import Form from "../components/forms/Form.svelte";
  import PasswordField from "../components/forms/PasswordField.svelte";
  import { t } from "../i18n/index.svelte";
  import * as shell from "../shell";
  import { session } from "../state/session.svelte";
  import { Submission } from "../state/submission.svelte";
  import EmailField from "./EmailField.svelte";
  import { accountFields, secondFields } from "./fields";
  import KeyFile from "./KeyFile.svelte";
  import RecoverySwitch from "./RecoverySwitch.svelte";
  import { SecondStep } from "./second-step.svelte";
  import SecondFactor from "./SecondFactor.svelte";
  import ServerField from "./ServerField.svelte";

  interface Props {
    server: string;
    email?: string;
    recovery?: boolean;
    /** Offers a reset, which starts from what was typed here. */
    onforgot?: (typed: { server: string; email: string }) => void;
    ondone?: () => void;
  }

  let { server, email = "", recovery = true, onforgot, ondone }: Props = $props();
  let password = $state("");
  const submission = new Submission({ ...accountFields, ...secondFields });
  const second = new SecondStep();
  const submit = () => submission.run(signIn);

  async function signIn() {
    if (!(await second.passes((form) => shell.signIn(server, email, password, recovery, form))))
      return;
    ondone?.();
    await session.refresh();
  }
</script>

<Form onsubmit={submit} error={submission.error()}>
  <EmailField error={submission.error("email")} data-start bind:value={email} />
  <PasswordField
    name="password"
    label={t("account.masterPassword")}
    error={submission.error("password")}
    bind:value={password}
  />
  <KeyFile />
  <ServerField error={submission.error("server")} bind:value={server} />
  <RecoverySwitch bind:on={recovery} />
  <SecondFactor step={second} error={submission.error("secondFactor")} onsubmit={submit} />

  {#snippet actions()}
    <Button type="submit" kind="primary" busy={submission.busy}>{t("signIn.submit")}</Button>
    {#if onforgot}<Button kind="quiet" onclick={() => onforgot({ server, email })}>
        {t("unlock.forgot")}
      </Button>{/if}
  {/snippet}
</Form>

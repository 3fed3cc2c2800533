<!-- Starts to replace a verified address. The code field comes next. -->
<script lang="ts">
  import EmailField from "$lib/account/EmailField.svelte";
  import { accountFields } from "$lib/account/fields";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";

  let { current, onclose }: { current: string; onclose: () => void } = $props();
  let email = $state("");
  let password = $state("");
  const { malformed_email, wrong_password } = accountFields;
  const submission = new Submission({ malformed_email, wrong_password, email_taken: "email" });

  async function move() {
    if (email.trim().toLowerCase() === current.toLowerCase()) {
      return submission.refuse("email", t("move.same"));
    }
    await shell.moveEmail(email, password);
    await session.refresh();
    onclose();
    session.verifying = true;
  }
</script>

<Prompt
  title={t("move.title")}
  lead={t("move.lead", { email: current })}
  action={t("verify.send")}
  {submission}
  onsubmit={() => submission.run(move)}
  {onclose}
>
  <EmailField
    label={t("move.new")}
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
</Prompt>

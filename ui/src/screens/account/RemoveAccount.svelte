<!-- The master password, and then the mailed code. -->
<script lang="ts">
  import CodeField from "$lib/account/CodeField.svelte";
  import { codeFields } from "$lib/account/fields";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import Reauthenticate from "./Reauthenticate.svelte";

  let { ondone, onclose }: { ondone: () => void; onclose: () => void } = $props();
  let mailed = $state(false);
  let code = $state("");
  const submission = new Submission(codeFields);

  async function remove() {
    await shell.removeAccount(code);
    ondone();
    await session.refresh();
    toasts.show({ message: t("leave.done") });
  }
</script>

{#if mailed}
  <Prompt
    title={t("leave.title")}
    lead={t("leave.mailed")}
    action={t("leave.submit")}
    danger
    {submission}
    onsubmit={() => submission.run(remove)}
    {onclose}
  >
    <CodeField resent={false} error={submission.error("code")} bind:value={code} />
  </Prompt>
{:else}
  <Reauthenticate
    title={t("leave.title")}
    lead={t("leave.lead")}
    action={t("verify.send")}
    onproved={() => shell.requestRemoval().then(() => (mailed = true))}
    {onclose}
  />
{/if}

<!-- Asks before the vault leaves this device, and again if changes would go with it. -->
<script lang="ts">
  import Note from "$lib/components/feedback/Note.svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import { counted, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";

  let { onclose }: { onclose: () => void } = $props();
  let unsynced = $state<number | null>(null);
  const submission = new Submission();

  /** Success reloads the page. */
  async function signOut() {
    unsynced = await shell.signOut(unsynced !== null);
  }
</script>

<!-- A new dialog, so that a key held or pressed twice does not answer the second question. -->
{#key unsynced}
  <Prompt
    title={t("signOut.title")}
    lead={t("signOut.lead")}
    action={t(unsynced ? "signOut.force" : "signOut.submit")}
    danger
    {submission}
    onsubmit={() => submission.run(signOut)}
    {onclose}
  >
    {#if unsynced}<Note text={counted("signOut.unsynced", unsynced)} />{/if}
  </Prompt>
{/key}

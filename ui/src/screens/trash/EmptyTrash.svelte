<script lang="ts">
  import Button from "$lib/components/buttons/Button.svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import { counted, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { vault } from "$lib/state/vault.svelte";

  let asking = $state(false);
  const submission = new Submission();

  async function empty() {
    await shell.emptyTrash();
    asking = false;
    navigation.go({ name: "list" });
    await vault.refresh();
  }
</script>

<Button kind="quiet" onclick={() => (asking = true)}>{t("trash.empty")}</Button>
{#if asking}
  <Prompt
    title={t("trash.empty.title")}
    lead={counted("trash.empty.lead", vault.trashed)}
    action={t("trash.erase")}
    danger
    {submission}
    onsubmit={() => submission.run(empty)}
    onclose={() => (asking = false)}
  />
{/if}

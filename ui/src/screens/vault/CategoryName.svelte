<!-- Names a new category, or renames the given one. -->
<script lang="ts">
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import { vault } from "$lib/state/vault.svelte";

  let { id, name = "", onclose }: { id?: string; name?: string; onclose: () => void } = $props();
  const submission = new Submission({ malformed_name: "name", category_exists: "name" });

  async function save() {
    await (id ? shell.renameCategory(id, name) : shell.addCategory(name));
    await vault.refresh();
    onclose();
  }
</script>

<Prompt
  title={t(id ? "categories.rename" : "categories.add")}
  action={t("action.save")}
  {submission}
  onsubmit={() => submission.run(save)}
  {onclose}
>
  <TextField
    name="name"
    label={t("categories.name")}
    error={submission.error("name")}
    data-start
    bind:value={name}
  />
</Prompt>

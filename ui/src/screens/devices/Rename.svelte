<script lang="ts">
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";

  interface Props {
    id: string;
    name: string;
    onchange: () => Promise<void>;
    onclose: () => void;
  }

  let { id, name, onchange, onclose }: Props = $props();
  const submission = new Submission({ malformed_name: "name" });

  async function rename() {
    await shell.renameDevice(id, name);
    await onchange();
    onclose();
  }
</script>

<Prompt
  title={t("devices.renameTitle")}
  action={t("action.save")}
  {submission}
  onsubmit={() => submission.run(rename)}
  {onclose}
>
  <TextField
    name="name"
    label={t("account.name")}
    error={submission.error("name")}
    data-start
    bind:value={name}
  />
</Prompt>

<!-- Asks before a vault that does not open makes way for a new one. -->
<script lang="ts">
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";

  let { damaged = false, onclose }: { damaged?: boolean; onclose: () => void } = $props();
  const submission = new Submission();
</script>

<Prompt
  title={t("aside.title")}
  lead={t(damaged ? "aside.leadDamaged" : "aside.lead")}
  action={t("aside.submit")}
  {submission}
  onsubmit={() => submission.run(shell.setVaultAside)}
  {onclose}
/>

<!-- Brings up the system's prompt: by itself when the user comes to the app, or from its button. -->
<script lang="ts">
  import Fingerprint from "@lucide/svelte/icons/fingerprint-pattern";
  import { onMount } from "svelte";
  import Alert from "$lib/components/feedback/Alert.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";

  let { atOnce }: { atOnce: boolean } = $props();
  const submission = new Submission();

  async function ask() {
    await submission.run(shell.unlockByBiometric);
    await session.refresh();
  }

  onMount(() => {
    if (atOnce && !document.hidden) void ask();
    return shell.onNotice((notice) => notice === "returned" && void ask());
  });
</script>

<Button icon={Fingerprint} busy={submission.busy} onclick={ask}>{t("biometric.unlock")}</Button>
<Alert message={submission.error()} />

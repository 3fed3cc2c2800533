<!-- Tells Rust that the user is here, and keeps an open editor across a lock that they did not ask for. -->
<script lang="ts">
  import { onMount } from "svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";
  import { onNotice } from "$lib/state/notices";
  import { toasts } from "$lib/state/toasts.svelte";

  const REPORT_EVERY_MS = 5000;

  let reportedAt = 0;

  function note() {
    if (Date.now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = Date.now();
    void shell.noteActivity();
  }

  async function resume() {
    const resumed = await shell.takeStashedEditor();
    if (resumed) navigation.go({ name: "editor", id: resumed.id, resumed });
  }

  onMount(() => {
    void toasts.attempt(resume);
    return onNotice((notice) => {
      if (notice === "locking") void shell.stashEditor(navigation.unsaved ?? null);
    });
  });
</script>

<svelte:window onkeydowncapture={note} onpointerdowncapture={note} onwheelcapture={note} />

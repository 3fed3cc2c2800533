<!-- Stands over the vault while another app waits for a login, or has one to save. -->
<script lang="ts">
  import { onMount } from "svelte";
  import type { AutofillView } from "$lib/generated/types";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { onNotice } from "$lib/state/notices";
  import { toasts } from "$lib/state/toasts.svelte";
  import Fill from "./Fill.svelte";
  import Save from "./Save.svelte";

  const waiting = new Latest<AutofillView | null>();
  const load = () => void waiting.load(shell.viewAutofill);

  /**
   * A sync may bring the login that is wanted. It never changes who is asking: the sheet would turn
   * into another app's under the user's finger.
   */
  async function update() {
    await waiting.settled();
    const shown = waiting.value;
    const now = shown && (await shell.viewAutofill().catch(() => shown));
    if (now && now.id === waiting.value?.id) waiting.value = now;
  }

  onMount(() => {
    load();
    let updating = Promise.resolve();
    return onNotice((notice) => {
      if (notice === "autofillChanged") load();
      if (notice === "vaultChanged") updating = updating.then(update);
    });
  });
</script>

{#if waiting.value}
  {@const request = waiting.value}
  {@const decline = () => toasts.attempt(() => shell.declineAutofill(request.id))}
  {#key request.id}
    {#if request.task.name === "fill"}
      <Fill {request} matches={request.task.matches} onclose={decline} />
    {:else}
      <Save {request} task={request.task} onclose={decline} />
    {/if}
  {/key}
{/if}

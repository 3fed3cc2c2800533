<!-- Stands over the vault while another app waits for a login, or has one to save. -->
<script lang="ts">
  import { onMount } from "svelte";
  import type { AutofillView } from "$lib/generated/types";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import Fill from "./Fill.svelte";
  import Save from "./Save.svelte";

  const waiting = new Latest<AutofillView | null>();
  const load = () => void waiting.load(shell.viewAutofill);

  onMount(() => {
    load();
    // A sync may bring the login that is wanted.
    return shell.onNotice((notice) => {
      if (notice === "autofillChanged" || (notice === "vaultChanged" && waiting.value)) load();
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

<!-- Loads what the form starts from: the item as it is now, or a blank one. -->
<script lang="ts">
  import LoadFailure from "$lib/components/LoadFailure.svelte";
  import type { Draft } from "$lib/generated/types";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import ItemForm from "./ItemForm.svelte";

  let { id }: { id: string | null } = $props();
  const opened = new Latest<Draft>();
  const open = () => opened.load(draft);

  async function draft(): Promise<Draft> {
    const draft = await (id ? shell.draftItem(id) : shell.draftNewItem(navigation.listed));
    if (draft.login?.addresses.length === 0) draft.login.addresses.push("");
    return draft;
  }

  void open();
</script>

{#if opened.failure}
  <LoadFailure code={opened.failure} onretry={open} />
{:else if opened.value}
  <ItemForm {id} opened={opened.value} />
{/if}

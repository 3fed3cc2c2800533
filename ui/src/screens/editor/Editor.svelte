<!-- Loads what the form starts from: the item as it is now, or a blank one. -->
<script lang="ts">
  import LoadFailure from "$lib/components/feedback/LoadFailure.svelte";
  import type { Editing } from "$lib/generated/types";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { withAddressField } from "./draft";
  import ItemForm from "./ItemForm.svelte";

  /** `resumed` is what the user was typing when the vault locked itself. */
  let { id, resumed }: { id: string | null; resumed?: Editing } = $props();
  const start = new Latest<Editing>();
  const open = () => start.load(async () => resumed ?? (await afresh()));

  async function afresh(): Promise<Editing> {
    const draft = withAddressField(
      await (id ? shell.draftItem(id) : shell.draftNewItem(navigation.listed, null)),
    );
    return { id, opened: draft, draft };
  }

  void open();
</script>

{#if start.failure}
  <LoadFailure code={start.failure} onretry={open} />
{:else if start.value}
  <ItemForm start={start.value} />
{/if}

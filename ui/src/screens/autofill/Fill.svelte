<!-- Chooses the login. One that was not saved for this place needs a second yes. -->
<script lang="ts">
  import Alert from "$lib/components/feedback/Alert.svelte";
  import ItemLine from "$lib/components/items/ItemLine.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import type { AutofillView, ItemRow, ListWindow } from "$lib/generated/types";
  import { explain, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import Requester from "./Requester.svelte";

  interface Props {
    request: AutofillView;
    matches: ItemRow[];
    onclose: () => void;
  }

  let { request, matches, onclose }: Props = $props();
  let search = $state("");
  let stranger = $state.raw<ItemRow>();
  const found = new Latest<ListWindow & { text: string }>();
  const submission = new Submission();
  const text = $derived(search.trim());
  const rows = $derived(text ? (found.value?.rows ?? []) : matches);
  const nameOf = (row: ItemRow) => row.name ?? t("item.untitled");
  const fill = (row: ItemRow, link: boolean) =>
    submission.run(() => shell.fillLogin(request.id, row.id, link));

  $effect(() => {
    void vault.revision;
    if (text) void found.load(() => find(text));
    else found.clear();
  });

  async function find(text: string) {
    return { ...(await shell.listItems({ text }, 0, 20)), text };
  }

  function choose(row: ItemRow) {
    if (matches.some((match) => match.id === row.id)) void fill(row, false);
    else stranger = row;
  }
</script>

<Modal title={t("autofill.fill")} onclose={stranger ? () => (stranger = undefined) : onclose}>
  <Requester {request} />
  {#if stranger}
    {@const row = stranger}
    <Note text={t("autofill.stranger", { name: nameOf(row), place: request.place })} />
    <div class="actions">
      <Button onclick={() => (stranger = undefined)}>{t("action.back")}</Button>
      <Button kind="primary" busy={submission.busy} onclick={() => fill(row, true)}>
        {t("autofill.link")}
      </Button>
    </div>
  {:else}
    <TextField type="search" label={t("autofill.search")} bind:value={search} />
    {#if found.failure}
      <Alert message={explain(found.failure)} />
    {:else if rows.length > 0}
      <ul>
        {#each rows as row (row.id)}
          <li>
            <button type="button" class="line" onclick={() => choose(row)}>
              <ItemLine {row} />
            </button>
          </li>
        {/each}
      </ul>
    {:else if !text}
      <p class="muted">{t("autofill.none")}</p>
    {:else if found.value}
      <p class="muted">{t("list.noMatch.text", { text: found.value.text })}</p>
    {:else}
      <p class="muted">{t("load.waiting")}</p>
    {/if}
  {/if}
  <Alert message={submission.error()} />
</Modal>

<!-- The small window of the global shortcut: type, and Enter copies. -->
<script lang="ts">
  import Alert from "$lib/components/feedback/Alert.svelte";
  import ItemLine from "$lib/components/items/ItemLine.svelte";
  import { valueAskedBy } from "$lib/copy";
  import { takeFocus } from "$lib/focus";
  import type { ItemValue, ListWindow } from "$lib/generated/types";
  import { explain, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { rowAfterKey } from "../vault/rows";

  const MOST_ROWS = 5;

  let text = $state("");
  let active = $state(0);
  const found = new Latest<ListWindow>();
  const submission = new Submission();
  const rows = $derived(found.failure ? [] : (found.value?.rows ?? []));

  void session.refresh();
  $effect(() => {
    active = 0;
    void found.load(() => shell.listItems({ text }, 0, MOST_ROWS));
  });

  function copy(value: ItemValue) {
    void submission.run(async () => {
      // Enter may come before the results of the last letter.
      await found.settled();
      const row = rows[active];
      if (!row) return;
      await shell.noteActivity();
      await shell.copyValue(row.id, value);
      await shell.closeWindow();
    });
  }

  function onkeydown(event: KeyboardEvent) {
    const value = event.key === "Enter" ? ({ field: "password" } as const) : valueAskedBy(event);
    if (value) copy(value);
    else if (event.key === "Escape") void shell.closeWindow();
    else if (event.key === "ArrowDown" || event.key === "ArrowUp")
      active = rowAfterKey(event.key, active, rows.length, 1) ?? 0;
    else return;
    event.preventDefault();
  }
</script>

<main>
  <h1 class="spoken-only">{t("shortcuts.quick")}</h1>
  <input
    class="control"
    role="combobox"
    aria-label={t("list.search")}
    aria-controls="results"
    aria-expanded={rows.length > 0}
    aria-activedescendant={rows[active]?.id}
    placeholder={t("quick.search")}
    autocomplete="off"
    spellcheck="false"
    bind:value={text}
    {onkeydown}
    {@attach takeFocus}
  />
  <div id="results" role="listbox" aria-label={t("list.results")}>
    {#each rows as row, index (row.id)}
      <button
        type="button"
        class="line"
        role="option"
        id={row.id}
        tabindex="-1"
        aria-selected={index === active}
        onclick={() => {
          active = index;
          copy({ field: "password" });
        }}
      >
        <ItemLine {row} />
      </button>
    {/each}
  </div>
  <Alert message={found.failure ? explain(found.failure) : submission.error()} />
  <p class="muted small" role="status">
    {t(found.value?.total === 0 ? "list.noMatch" : "quick.keys")}
  </p>
</main>

<style>
  main {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    height: 100%;
    padding: var(--space-3);
    border: 1px solid var(--line-strong);
  }

  div {
    flex: 1;
    overflow-y: auto;
  }

  p {
    text-align: center;
  }
</style>

<!-- The keys of the open vault, and the list of them. -->
<script lang="ts">
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import { chord, copy, COPY_KEYS, valueAskedBy } from "$lib/copy";
  import { t } from "$lib/i18n/index.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { selection } from "$lib/state/selection.svelte";
  import { lock } from "./lock";

  const CONTROL = navigator.userAgent.includes("Mac") ? "⌘" : "Ctrl";

  let listing = $state(false);
  const shown = $derived(navigation.view.name === "item" ? navigation.view.id : null);
  const actions = [
    { key: "f", label: "list.search", run: focusSearch },
    { key: "n", label: "list.add", run: () => navigation.go({ name: "editor", id: null }) },
    {
      key: "e",
      label: "editor.edit",
      run: () => shown && navigation.go({ name: "editor", id: shown }),
    },
    { key: "l", label: "nav.lock", run: lock },
  ] as const;
  const rows = $derived([
    ...actions.map(({ key, label }) => [t(label), `${CONTROL} ${key.toUpperCase()}`]),
    ...Object.entries(COPY_KEYS).map(([key, field]) => [
      t(`copy.${field}`),
      `${CONTROL} ${key.toUpperCase()}`,
    ]),
    [t("shortcuts.quick"), `${CONTROL} Shift ${t("shortcuts.space")}`],
    [t("shortcuts.title"), "?"],
  ]);

  function focusSearch() {
    const search = document.querySelector<HTMLInputElement>("[name=search]");
    search?.focus();
    search?.select();
  }

  function onkeydown(event: KeyboardEvent) {
    if (document.querySelector("[role=dialog], [role=menu]")) return;
    const action = actions.find(({ key }) => key === chord(event));
    const value = valueAskedBy(event);
    const field = (event.target as Element).closest<HTMLInputElement>("input, textarea, select");
    // The search field has the keyboard at first, and nobody searches for a question mark alone.
    const isTyping = field && !(field.name === "search" && !field.value);
    if (action) action.run();
    else if (value && shown) void copy(shown, value);
    else if (event.key === "?" && !isTyping) listing = true;
    else if (event.key !== "Escape" || !selection.end()) return;
    event.preventDefault();
  }
</script>

<svelte:window {onkeydown} />

{#if listing}
  <Modal title={t("shortcuts.title")} onclose={() => (listing = false)}>
    <dl class="card">
      {#each rows as [label, keys = ""] (label)}
        <div>
          <dt>{label}</dt>
          <dd>
            {#each keys.split(" ") as key (key)}<kbd class="small">{key}</kbd>{/each}
          </dd>
        </div>
      {/each}
    </dl>
  </Modal>
{/if}

<style>
  div,
  dd {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-1);
  }

  div {
    padding: var(--space-2) var(--space-4);
  }

  dd {
    flex: none;
  }

  kbd {
    padding: 0 var(--space-2);
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-small);
    font-family: inherit;
  }
</style>

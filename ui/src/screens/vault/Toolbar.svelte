<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import Search from "@lucide/svelte/icons/search";
  import { untrack } from "svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { wide } from "./layout";

  /** `onresults` moves the keyboard on to the list. */
  let { onresults }: { onresults: () => void } = $props();

  function start(input: HTMLElement) {
    // On a phone, focus would raise the keyboard over the list.
    if (untrack(() => wide.current)) input.focus();
  }

  function showResults() {
    const { name } = navigation.view;
    const listIsHidden = wide.current ? name === "settings" : name !== "list";
    if (listIsHidden) navigation.go({ name: "list" });
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.key === "Escape") navigation.search = "";
    if (event.key === "ArrowDown" || event.key === "Enter") {
      event.preventDefault();
      onresults();
    }
  }
</script>

<header>
  <label>
    <Search class="muted" />
    <input
      class="control"
      type="search"
      name="search"
      aria-label={t("list.search")}
      placeholder={t("list.search")}
      autocomplete="off"
      spellcheck="false"
      bind:value={navigation.search}
      oninput={showResults}
      {onkeydown}
      {@attach start}
    />
  </label>
  <Button icon={Plus} onclick={() => navigation.go({ name: "editor", id: null })}>
    {t("list.add")}
  </Button>
</header>

<style>
  header {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: var(--space-2);
    padding: var(--space-3);
    border-bottom: 1px solid var(--line);
  }

  label {
    position: relative;
    display: flex;
    align-items: center;

    :global(.lucide) {
      position: absolute;
      left: var(--space-3);
    }
  }

  input {
    padding-left: calc(var(--space-8) + var(--space-2));
    border-color: var(--line);
    background: var(--surface-sunken);
  }
</style>

<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import { untrack } from "svelte";
  import Button from "$lib/components/Button.svelte";
  import Field from "$lib/components/Field.svelte";
  import Form from "$lib/components/Form.svelte";
  import TextField from "$lib/components/TextField.svelte";
  import { takeFocus } from "$lib/focus";
  import type { Draft } from "$lib/generated/types";
  import { explain, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import LoginFields from "./LoginFields.svelte";
  import UnsavedChanges from "./UnsavedChanges.svelte";

  let { id, opened }: { id: string | null; opened: Draft } = $props();
  let draft = $state(untrack(() => structuredClone(opened)));
  const submission = new Submission<string>({ password_required: "password" });
  const keypad = $derived(vault.category(draft.category)?.role === "keypads");

  async function save() {
    const addresses = draft.login?.addresses ?? [];
    for (const [index, address] of addresses.entries()) {
      const isNew = address.trim() && !opened.login?.addresses.includes(address);
      if (isNew && !(await shell.isAddress(address))) {
        return submission.refuse(`address-${index}`, explain("malformed_address"));
      }
    }
    const saved = id ? await shell.editItem(id, draft).then(() => id) : await shell.addItem(draft);
    navigation.showSaved(saved, draft.category);
    await vault.refresh();
  }
</script>

<div class="page stack">
  <h2>{t(id ? "editor.edit" : "editor.add")}</h2>
  <Form onsubmit={() => submission.run(save)} error={submission.error()}>
    <div class="pair">
      <TextField
        name="title"
        label={t("item.title")}
        bind:value={draft.title}
        {@attach takeFocus}
      />
      <Field label={t("item.category")}>
        {#snippet control(wiring)}
          <div class="select">
            <select class="control" name="category" bind:value={draft.category} {...wiring}>
              {#each vault.categories as category (category.id)}
                <option value={category.id}>{category.name}</option>
              {/each}
            </select>
            <ChevronDown class="muted" />
          </div>
        {/snippet}
      </Field>
    </div>
    {#if draft.login}<LoginFields {keypad} {submission} bind:login={draft.login} />{/if}
    <Field label={t("item.notes")}>
      {#snippet control(wiring)}
        <textarea
          class="control"
          name="notes"
          rows="3"
          spellcheck="false"
          bind:value={draft.notes}
          {...wiring}></textarea>
      {/snippet}
    </Field>

    {#snippet actions()}
      <div class="actions">
        <Button onclick={() => navigation.go(id ? { name: "item", id } : { name: "list" })}>
          {t("action.cancel")}
        </Button>
        <Button type="submit" kind="primary" busy={submission.busy}>{t("action.save")}</Button>
      </div>
    {/snippet}
  </Form>
</div>

{#if JSON.stringify(draft) !== JSON.stringify(opened)}<UnsavedChanges />{/if}

<style>
  .page {
    padding-bottom: 0;

    /* A focused field scrolls clear of the buttons below. */
    :global(.control) {
      scroll-margin-bottom: 6rem;
    }
  }

  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(13rem, 100%), 1fr));
    gap: var(--space-4);
  }

  .select {
    position: relative;
    display: flex;
    align-items: center;

    :global(.lucide) {
      position: absolute;
      right: var(--space-3);
      pointer-events: none;
    }
  }

  select {
    padding-right: var(--space-8);
    text-overflow: ellipsis;
  }

  textarea {
    display: block;
    resize: vertical;
  }

  .actions {
    position: sticky;
    bottom: 0;
    padding-block: var(--space-3);
    border-top: 1px solid var(--line);
    background: var(--surface);
    /* Also covers the outline of a focused field that has scrolled beneath. */
    box-shadow:
      calc(-1 * var(--space-1)) 0 var(--surface),
      var(--space-1) 0 var(--surface);
  }
</style>

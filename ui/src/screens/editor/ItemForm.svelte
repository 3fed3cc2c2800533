<script lang="ts">
  import { untrack } from "svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Form from "$lib/components/forms/Form.svelte";
  import Select from "$lib/components/forms/Select.svelte";
  import TextArea from "$lib/components/forms/TextArea.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import { takeFocus } from "$lib/focus";
  import { type Draft, type Editing, KindNames } from "$lib/generated/types";
  import { explain, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import CustomFields from "./CustomFields.svelte";
  import Details from "./Details.svelte";
  import { withAddressField } from "./draft";
  import LoginFields from "./LoginFields.svelte";
  import UnsavedChanges from "./UnsavedChanges.svelte";

  let { start }: { start: Editing } = $props();
  const { id } = untrack(() => start);
  let opened = $state.raw(untrack(() => start.opened));
  let draft = $state(untrack(() => structuredClone(start.draft)));
  const submission = new Submission<string>({
    password_required: "password",
    malformed_totp: "totp",
  });
  const keypad = $derived(vault.category(draft.category)?.role === "keypads");
  /** What was typed for another kind, in case the user goes back to it. */
  const setAside: Partial<Record<string, Draft>> = {};

  async function changeKind(kind: string) {
    const filedByHand = draft.category !== opened.category;
    setAside[draft.kind] = $state.snapshot(draft);
    opened = withAddressField(await shell.draftNewItem(navigation.listed, kind));
    const { login, details, totp } = structuredClone(setAside[kind] ?? opened);
    draft = {
      ...draft,
      kind,
      login,
      details,
      totp,
      category: filedByHand ? draft.category : opened.category,
    };
  }

  async function save() {
    const addresses = draft.login?.addresses ?? [];
    for (const [index, address] of addresses.entries()) {
      const isNew = address.trim() && !opened.login?.addresses.includes(address);
      if (isNew && !(await shell.isAddress(address))) {
        return submission.refuse(`address-${index}`, explain("malformed_address"));
      }
    }
    const saved = await shell.saveItem({ id, opened, draft });
    navigation.showSaved(saved, draft.category);
    if (id && saved !== id) toasts.show({ message: t("editor.revived") });
    await vault.refresh();
  }
</script>

<div class="page stack">
  <h2>{t(id ? "editor.edit" : "editor.add")}</h2>
  <Form onsubmit={() => submission.run(save)} error={submission.error()}>
    {#if !id}
      <Select
        label={t("editor.kind")}
        options={KindNames.map((value) => ({ value, label: t(`kind.${value}`) }))}
        bind:value={() => draft.kind, (kind) => toasts.attempt(() => changeKind(kind))}
      />
    {/if}
    <div class="pair">
      <TextField
        name="title"
        label={t("item.title")}
        bind:value={draft.title}
        {@attach takeFocus}
      />
      <Select
        label={t("item.category")}
        options={vault.categories.map(({ id, name }) => ({ value: id, label: name }))}
        bind:value={draft.category}
      />
    </div>
    {#if draft.login}<LoginFields
        {keypad}
        {submission}
        bind:login={draft.login}
        bind:totp={draft.totp}
      />{/if}
    {#key draft.kind}<Details {submission} bind:details={draft.details} />{/key}
    <CustomFields bind:fields={draft.fields} />
    <TextArea
      label={t(draft.kind === "note" ? "kind.note" : "item.notes")}
      bind:value={draft.notes}
    />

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

{#if JSON.stringify(draft) !== JSON.stringify(opened)}<UnsavedChanges
    editing={{ id, opened, draft }}
  />{/if}

<style>
  .page {
    padding-bottom: 0;

    /* A focused field scrolls clear of the buttons below. */
    :global(.control) {
      scroll-margin-bottom: 6rem;
    }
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

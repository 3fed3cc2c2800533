<!-- Asks which login each scanned account's codes belong to. -->
<script lang="ts">
  import { untrack } from "svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Form from "$lib/components/forms/Form.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import Select from "$lib/components/forms/Select.svelte";
  import type { CodesPrompt } from "$lib/generated/types";
  import { counted, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";

  let {
    prompt,
    onagain,
    onclose,
  }: { prompt: CodesPrompt; onagain: () => void; onclose: () => void } = $props();
  const choices = $state(
    untrack(() => prompt.accounts.map((account) => ({ ...account, target: "" }))),
  );
  const submission = new Submission();
  const named = (...parts: (string | null)[]) =>
    parts.filter(Boolean).join(" · ") || t("item.untitled");

  for (const choice of choices) {
    choice.target = choice.logins.find(({ detail }) => detail === choice.account)?.id ?? "";
  }

  async function add() {
    const last = await shell.addCodes(
      prompt.ticket,
      choices.map(({ target }) => target || null),
    );
    toasts.show({ message: counted("codes.added", choices.length) });
    await vault.refresh();
    if (prompt.pagesLeft > 0) return onagain();
    onclose();
    if (last) navigation.go({ name: "item", id: last });
  }
</script>

<Form onsubmit={() => submission.run(add)} error={submission.error()}>
  <p class="muted">{t("codes.lead")}</p>
  {#each choices as choice, index (index)}
    <Select
      label={named(choice.issuer, choice.account)}
      options={[
        { value: "", label: t("codes.new") },
        ...choice.logins.map(({ id, name, detail }) => ({ value: id, label: named(name, detail) })),
      ]}
      bind:value={choice.target}
    />
  {/each}
  {#if prompt.unreadable > 0}<Note text={counted("codes.unreadable", prompt.unreadable)} />{/if}
  {#if prompt.pagesLeft > 0}<p class="muted small">
      {counted("codes.pages", prompt.pagesLeft)}
    </p>{/if}

  {#snippet actions()}
    <div class="actions">
      <Button onclick={onclose}>{t("action.cancel")}</Button>
      <Button type="submit" kind="primary" busy={submission.busy}>{t("codes.add")}</Button>
    </div>
  {/snippet}
</Form>

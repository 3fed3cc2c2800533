<!-- Names a new category, or renames the given one. -->
<script lang="ts">
  import Button from "$lib/components/Button.svelte";
  import Form from "$lib/components/Form.svelte";
  import Modal from "$lib/components/Modal.svelte";
  import TextField from "$lib/components/TextField.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import { vault } from "$lib/state/vault.svelte";

  let { id, name = "", onclose }: { id?: string; name?: string; onclose: () => void } = $props();
  const submission = new Submission({ malformed_name: "name", category_exists: "name" });

  async function save() {
    await (id ? shell.renameCategory(id, name) : shell.addCategory(name));
    await vault.refresh();
    onclose();
  }
</script>

<Modal title={t(id ? "categories.rename" : "categories.add")} {onclose}>
  <Form onsubmit={() => submission.run(save)} error={submission.error()}>
    <TextField
      name="name"
      label={t("categories.name")}
      error={submission.error("name")}
      data-start
      bind:value={name}
    />

    {#snippet actions()}
      <div class="actions">
        <Button onclick={onclose}>{t("action.cancel")}</Button>
        <Button type="submit" kind="primary" busy={submission.busy}>{t("action.save")}</Button>
      </div>
    {/snippet}
  </Form>
</Modal>

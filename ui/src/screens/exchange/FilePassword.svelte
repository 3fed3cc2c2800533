<!-- What opens an encrypted export: its password, a key file, or both. -->
<script lang="ts">
  import FileKey from "@lucide/svelte/icons/file-key";
  import Button from "$lib/components/buttons/Button.svelte";
  import Form from "$lib/components/forms/Form.svelte";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import { takeFocus } from "$lib/focus";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import type { Importer } from "./importer.svelte";

  let { importer, oncancel }: { importer: Importer; oncancel: () => void } = $props();
  let password = $state("");
  let keyFile = $state<string>();
  const submission = $derived(importer.submission);

  async function pick() {
    keyFile = (await shell.pickImportKeyFile()) ?? keyFile;
  }
</script>

<p class="muted">{t("import.encrypted", { name: importer.name })}</p>
<Form onsubmit={() => importer.preview({ password })} error={submission.error()}>
  <PasswordField
    name="password"
    label={t("exchange.filePassword")}
    error={submission.error("password")}
    bind:value={password}
    {@attach takeFocus}
  />
  <Button kind="quiet" icon={FileKey} onclick={() => submission.run(pick)}>
    {keyFile ?? t("import.keyFile")}
  </Button>

  {#snippet actions()}
    <div class="actions">
      <Button onclick={oncancel}>{t("action.cancel")}</Button>
      <Button type="submit" kind="primary" busy={submission.busy}>{t("import.open")}</Button>
    </div>
  {/snippet}
</Form>

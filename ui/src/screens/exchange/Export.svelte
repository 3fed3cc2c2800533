<!-- Writes the vault to a file, for whoever knows the master password, and says what the file lacks. -->
<script lang="ts">
  import Button from "$lib/components/buttons/Button.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import Select from "$lib/components/forms/Select.svelte";
  import StrengthMeter from "$lib/components/forms/StrengthMeter.svelte";
  import Switch from "$lib/components/forms/Switch.svelte";
  import type { ExportForm, ExportFormat, Omission, Written } from "$lib/generated/types";
  import { counted, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import Counts from "./Counts.svelte";

  const FORMATS: ExportFormat[] = ["superid", "kdbx", "bitwarden-json", "cxf-json", "csv"];

  let { onclose }: { onclose: () => void } = $props();
  const form = $state<ExportForm>({
    format: "superid",
    masterPassword: "",
    filePassword: "",
    raw: false,
  });
  let repeated = $state("");
  let written = $state.raw<Written | null>(null);
  const submission = new Submission<"master" | "file" | "repeated">({
    wrong_password: "master",
    file_password_needed: "file",
  });
  const isEncrypted = $derived(form.format === "superid" || form.format === "kdbx");
  const omissions = $derived(Object.entries(written?.omissions ?? {}) as [Omission, number][]);

  async function submit() {
    if (isEncrypted && repeated !== form.filePassword) {
      return submission.refuse("repeated", t("export.differ"));
    }
    await submission.run(async () => {
      written = await shell.exportVault(form);
      if (written) form.masterPassword = form.filePassword = repeated = "";
    });
  }
</script>

{#if written}
  <Modal title={counted("export.done", written.items)} {onclose}>
    <Counts
      counts={[
        [t("import.attachments"), written.attachments],
        [t("export.escaped"), written.escapedCells],
      ]}
    />
    {#if omissions.length > 0}
      <p>{t("export.lacks")}</p>
      <Counts counts={omissions.map(([what, count]) => [t(`omission.${what}`), count])} />
    {/if}
    {#if isEncrypted}<p class="muted">{t("export.keep")}</p>{:else}<Note
        text={t("export.plain")}
      />{/if}
    <Button kind="primary" onclick={onclose}>{t("action.done")}</Button>
  </Modal>
{:else}
  <Prompt
    title={t("export.title")}
    action={t(isEncrypted ? "export.submit" : "export.submitPlain")}
    danger={!isEncrypted}
    {submission}
    onsubmit={submit}
    {onclose}
  >
    <Select
      label={t("export.format")}
      options={FORMATS.map((value) => ({ value, label: t(`format.${value}`) }))}
      bind:value={() => form.format, (format) => (form.format = format as ExportFormat)}
    />
    {#if isEncrypted}
      <PasswordField
        name="file"
        label={t("exchange.filePassword")}
        error={submission.error("file")}
        bind:value={form.filePassword}
      />
      <StrengthMeter password={form.filePassword} known={[]} />
      <PasswordField
        name="repeated"
        label={t("export.repeat")}
        error={submission.error("repeated")}
        bind:value={repeated}
      />
    {:else}
      <Note text={t("export.plain")} />
    {/if}
    {#if form.format === "csv"}<Switch
        label={t("export.raw")}
        text={t("export.raw.text")}
        bind:on={form.raw}
      />{/if}
    <PasswordField
      name="master"
      label={t("account.masterPassword")}
      error={submission.error("master")}
      bind:value={form.masterPassword}
    />
  </Prompt>
{/if}

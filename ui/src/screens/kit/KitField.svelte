<!-- A recovery kit's key: typed or scanned from the paper, or taken from the file. -->
<script lang="ts">
  import FileKey from "@lucide/svelte/icons/file-key";
  import ScanLine from "@lucide/svelte/icons/scan-line";
  import Button from "$lib/components/buttons/Button.svelte";
  import Field from "$lib/components/forms/Field.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import ScanKit from "./ScanKit.svelte";

  /** Far more than a kit's page. */
  const MOST_BYTES = 1024 * 1024;

  interface Props {
    value: string;
    error: string | undefined;
    /** It is the first thing on its screen. */
    first?: boolean;
  }

  let { value = $bindable(), error, first = false }: Props = $props();
  let picker: HTMLInputElement;
  let reading = $state.raw(new Submission());
  let scanning = $state(false);

  function take(key: string) {
    value = key;
    reading = new Submission();
    scanning = false;
  }

  async function readPicked() {
    const file = picker.files?.[0];
    if (!file) return;
    await reading.run(async () => {
      const text = await file.slice(0, MOST_BYTES).text();
      value = await shell.findKitKey(text);
    });
    // Choosing the same file again is a change too.
    if (picker) picker.value = "";
  }
</script>

<div>
  <Field label={t("kit.key")} hint={t("kit.key.hint")} error={reading.error() ?? error}>
    {#snippet control(wiring)}
      <textarea
        class="control mono"
        name="kit"
        rows="3"
        autocomplete="off"
        autocapitalize="characters"
        spellcheck="false"
        data-start={first || undefined}
        oninput={() => (reading = new Submission())}
        bind:value
        {...wiring}></textarea>
    {/snippet}
  </Field>
  <Button icon={ScanLine} onclick={() => (scanning = true)}>{t("kit.scan")}</Button>
  <Button icon={FileKey} onclick={() => picker.click()}>{t("kit.open")}</Button>
  <input type="file" accept=".html,.htm,.txt" hidden onchange={readPicked} bind:this={picker} />
</div>
{#if scanning}<ScanKit onkey={take} onclose={() => (scanning = false)} />{/if}

<style>
  div {
    display: grid;
    gap: var(--space-2);
  }

  textarea {
    display: block;
    resize: none;
  }
</style>

<!-- For a table that does not name its columns. -->
<script lang="ts">
  import Alert from "$lib/components/feedback/Alert.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import { takeFocus } from "$lib/focus";
  import { t } from "$lib/i18n/index.svelte";
  import type { Importer } from "./importer.svelte";

  let { importer, oncancel }: { importer: Importer; oncancel: () => void } = $props();
  const formats = $derived({
    "keeper-csv": "Keeper",
    "dashlane-csv": "Dashlane",
    "enpass-csv": "Enpass",
    csv: t("import.ownTable"),
  });
</script>

<p class="muted" tabindex="-1" {@attach takeFocus}>
  {t("import.whichFormat", { name: importer.name })}
</p>
<div class="pair" style:--least="9rem">
  {#each Object.entries(formats) as [format, label] (format)}
    <Button onclick={() => importer.preview({ format })}>{label}</Button>
  {/each}
</div>
<Alert message={importer.submission.error()} />
<Button kind="quiet" onclick={oncancel}>{t("action.cancel")}</Button>

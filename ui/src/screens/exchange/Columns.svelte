<!-- What each column of someone's own table holds. -->
<script lang="ts">
  import Select from "$lib/components/forms/Select.svelte";
  import Switch from "$lib/components/forms/Switch.svelte";
  import type { Column, ImportView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import type { Importer } from "./importer.svelte";

  const CHOICES: Column[] = [
    "title",
    "username",
    "password",
    "url",
    "notes",
    "totp",
    "category",
    "field",
    "hidden",
    "skip",
  ];

  let { importer, view }: { importer: Importer; view: ImportView } = $props();
  // A header that Rust has recognised is not open to question.
  let isAsked = $state(false);
  const options = $derived(CHOICES.map((value) => ({ value, label: t(`column.${value}`) })));

  function setHeader(hasHeader: boolean) {
    isAsked = true;
    void importer.preview({ hasHeader });
  }
</script>

{#if isAsked || !view.hasHeader}
  <Switch
    label={t("import.hasHeader")}
    text={t("import.hasHeader.text")}
    bind:on={() => view.hasHeader, setHeader}
  />
{/if}
<div class="pair" style:--least="9rem">
  {#each view.columns as [name, holds], index (index)}
    {#if holds}
      <Select
        label={view.hasHeader ? name : t("import.column", { number: index + 1 })}
        {options}
        bind:value={() => holds, (chosen) => importer.map(index + 1, chosen as Column)}
      />
    {/if}
  {/each}
</div>

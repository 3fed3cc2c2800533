<!-- What an import brings besides its items, and what needs a look. -->
<script lang="ts">
  import type { ImportView, PlaceInFile } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import Counts from "./Counts.svelte";

  const COUNTS = [
    "trashed",
    "duplicates",
    "skipped",
    "categories",
    "attachments",
    "keptInFields",
  ] as const;

  let { view }: { view: ImportView } = $props();
  const named = (place: PlaceInFile) =>
    "line" in place ? t("import.line", place) : t("import.entry", place);
</script>

<Counts counts={COUNTS.map((name) => [t(`import.${name}`), view[name]])} />
{#if view.remarks.length > 0}
  <ul class="card small" aria-label={t("import.remarks")}>
    {#each view.remarks as [place, title, reason], index (index)}
      <li>
        <p class="one-line"><strong>{[named(place), title].filter(Boolean).join(" · ")}</strong></p>
        <p class="muted">{t(`remark.${reason}`)}</p>
      </li>
    {/each}
    {#if view.moreRemarks > 0}<li class="muted">
        {t("import.moreRemarks", { count: view.moreRemarks })}
      </li>{/if}
  </ul>
{/if}

<style>
  li {
    padding: var(--space-2) var(--space-3);
  }
</style>

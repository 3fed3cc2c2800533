<!-- The first items of a file, by which to see that it is being read right. -->
<script lang="ts">
  import Avatar from "$lib/components/items/Avatar.svelte";
  import type { ImportView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";

  let { rows }: { rows: ImportView["sample"] } = $props();
</script>

{#if rows.length > 0}
  <ul class="card" aria-label={t("import.sample")}>
    {#each rows as [title, username, hasPassword], index (index)}
      {@const name = title ?? t("item.untitled")}
      <li>
        <Avatar {name} kind="login" />
        <div>
          <p class="one-line">{name}</p>
          <p class="muted small one-line">{username}</p>
        </div>
        {#if hasPassword}<span class="muted" role="img" aria-label={t("import.hasPassword")}>
            ••••••
          </span>{/if}
      </li>
    {/each}
  </ul>
{/if}

<style>
  li {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-2) var(--space-3);
  }

  div {
    flex: 1;
  }
</style>

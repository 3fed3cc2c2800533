<!-- The values of an item's kind, its code and its custom fields. -->
<script lang="ts">
  import type { ItemValue, ItemView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import Code from "./Code.svelte";
  import Hidden from "./Hidden.svelte";
  import Value from "./Value.svelte";

  let { id, item }: { id: string; item: ItemView } = $props();
</script>

{#snippet row(value: ItemValue, label: string, text: string | null)}
  {#if text === null}<Hidden {id} {value} {label} />{:else}<Value {id} {value} {label}>
      {text}
    </Value>{/if}
{/snippet}

{#if item.login?.username}{@render row(
    { field: "username" },
    t("item.username"),
    item.login.username,
  )}{/if}
{#if item.login?.hasPassword}{@render row({ field: "password" }, t("item.password"), null)}{/if}
{#each item.details as { name, text } (name)}
  {@render row({ field: "detail", name }, t(`item.${name}`), text)}
{/each}
{#if item.hasCode}<Code {id} />{/if}
{#each item.fields as { name, text }, index (`${index} ${name}`)}
  {@render row({ field: "custom", index }, name || t("item.field"), text)}
{/each}

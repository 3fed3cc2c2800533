<!-- What shows now in each field that has a conflict, to compare with. -->
<script lang="ts">
  import Row from "$lib/components/layout/Row.svelte";
  import type { ItemView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import Hidden from "../item/Hidden.svelte";
  import Value from "../item/Value.svelte";
  import Values from "../item/Values.svelte";

  let { id, item }: { id: string; item: ItemView } = $props();
  const texts = $derived({ username: item.login?.username, notes: item.notes });
</script>

{#each item.conflicts as field (field)}
  {@const label = t(`item.${field}`)}
  {#if field === "password"}
    <Hidden {id} value={{ field }} {label} />
  {:else if field === "other"}
    <Values {id} item={{ ...item, login: null }} />
  {:else if field === "address" && item.login?.addresses.length}
    {#each item.login.addresses as address, index (index)}
      <Value {id} value={{ field, index }} {label}>{address.text}</Value>
    {/each}
  {:else if (field === "username" || field === "notes") && texts[field]}
    <Value {id} value={{ field }} {label}>{texts[field]}</Value>
  {:else}
    <Row {label} text={(field === "title" && item.name) || t("history.blank")} />
  {/if}
{/each}

<!-- An item as a list shows it: its avatar, its name, and one line more. -->
<script lang="ts">
  import type { ItemRow } from "../../generated/types";
  import { t } from "../../i18n/index.svelte";
  import Avatar from "./Avatar.svelte";

  let { row, detail = row.detail }: { row: ItemRow; detail?: string | null } = $props();
  const name = $derived(row.name ?? t("item.untitled"));
</script>

<Avatar {name} kind={row.kind} />
<span>
  <span class="name one-line">{name}</span>
  <span class="muted small one-line">{detail}</span>
</span>

<style>
  span {
    display: block;
    flex: 1;
    line-height: 1.35;
  }

  .name {
    font-weight: 550;
  }
</style>

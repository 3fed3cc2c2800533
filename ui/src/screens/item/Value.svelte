<!-- One labelled value of an item, with Copy beside it. -->
<script lang="ts">
  import Copy from "@lucide/svelte/icons/copy";
  import type { Snippet } from "svelte";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import { copy } from "$lib/copy";
  import type { ItemValue } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";

  interface Props {
    id: string;
    value: ItemValue;
    label: string;
    children: Snippet;
    /** A button that stands before Copy. */
    action?: Snippet;
  }

  let { id, value, label, children, action }: Props = $props();
</script>

<div class="row" role="group" aria-label={label}>
  <div class="words">
    <p class="muted small">{label}</p>
    <p class="value">{@render children()}</p>
  </div>
  {@render action?.()}
  <IconButton
    icon={Copy}
    label={t(`copy.${value.field}`, { label })}
    onclick={() => copy(id, value)}
  />
</div>

<style>
  .row {
    display: flex;
    align-items: start;
    padding: var(--space-3) var(--space-2) var(--space-3) var(--space-4);
  }

  .words {
    flex: 1;
  }

  .value {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>

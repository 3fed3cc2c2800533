<!-- A key file that was named, or else the ways to name one. -->
<script lang="ts">
  import FileKey from "@lucide/svelte/icons/file-key";
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";
  import IconButton from "../components/buttons/IconButton.svelte";
  import { focusStart } from "../focus";
  import { t } from "../i18n/index.svelte";

  let {
    name,
    onremove,
    children,
  }: { name: string | null; onremove: () => void; children: Snippet } = $props();
  let row: HTMLElement;
  let shown: string | null | undefined;

  // The button that was pressed has gone. Enter must go on to send the form.
  $effect(() => {
    if (shown !== undefined && shown !== name) focusStart(row.closest("form"));
    shown = name;
  });
</script>

<div class="small" class:name bind:this={row}>
  {#if name === null}
    {@render children()}
  {:else}
    <FileKey class="muted" />
    <span class="one-line">{t("keyFile.named", { name })}</span>
    <IconButton icon={X} label={t("keyFile.remove")} onclick={onremove} />
  {/if}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: flex-end;
    margin-block: calc(-1 * var(--space-3));
  }

  .name {
    flex-wrap: nowrap;
    gap: var(--space-2);
  }

  span {
    flex: 1;
  }
</style>

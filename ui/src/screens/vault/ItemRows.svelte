<!-- A list box of any length that holds only the rows near the view. -->
<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import Star from "@lucide/svelte/icons/star";
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import ItemLine from "$lib/components/items/ItemLine.svelte";
  import type { ListWindow } from "$lib/generated/types";
  import { counted, t } from "$lib/i18n/index.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { selection } from "$lib/state/selection.svelte";
  import { rowAfterKey, type Span, spanAround, topOfRows } from "./rows";

  interface Props {
    label: string;
    list: ListWindow;
    /** Asks for the rows that scrolling has brought near. */
    onspan: (span: Span) => void;
    /** Ticks the rows from one index to another. */
    onrange: (from: number, to: number) => void;
    /** Waits until `list` is the answer to what was last typed. */
    settled: () => Promise<void>;
  }

  let { label, list, onspan, onrange, settled }: Props = $props();
  let box: HTMLElement;
  let scrollTop = $state(0);
  let height = $state(0);
  let cursor = $state(0);
  const id = $props.id();
  const rowHeight = 3.75 * parseFloat(getComputedStyle(document.documentElement).fontSize);
  const active = $derived(Math.min(cursor, list.total - 1));
  const top = $derived(topOfRows(list.offset, list.rows.length, scrollTop, height, rowHeight));
  const isLoaded = (index: number) =>
    index >= list.offset && index < list.offset + list.rows.length;

  $effect(() => onspan(spanAround(scrollTop, height, rowHeight)));

  export function focus(): void {
    box.focus();
  }

  export function rewind(): void {
    cursor = scrollTop = box.scrollTop = 0;
  }

  function open(index: number, keys: MouseEvent | KeyboardEvent) {
    const row = list.rows[index - list.offset];
    if (keys.shiftKey) return onrange(Math.min(active, index), Math.max(active, index));
    cursor = index;
    if (!row) return;
    if (selection.ids || keys.ctrlKey || keys.metaKey) selection.toggle(row.id);
    else navigation.go({ name: "item", id: row.id });
  }

  function onkeydown(event: KeyboardEvent) {
    const to = rowAfterKey(event.key, active, list.total, Math.floor(height / rowHeight));
    if (to !== undefined) {
      cursor = to;
      const top = to * rowHeight;
      box.scrollTop = Math.max(Math.min(box.scrollTop, top), top + rowHeight - height);
    } else if (event.key === "Enter" || event.key === " ") {
      // Enter may come before the results of the last letter.
      void settled().then(() => box?.isConnected && open(active, event));
    } else {
      return;
    }
    event.preventDefault();
  }
</script>

<div
  role="listbox"
  tabindex="0"
  aria-label={label}
  aria-activedescendant={isLoaded(active) ? `${id}-${active}` : undefined}
  aria-multiselectable={selection.ids !== undefined}
  {onkeydown}
  onscroll={() => (scrollTop = box.scrollTop)}
  bind:this={box}
  bind:clientHeight={height}
>
  <div style:height="{list.total * rowHeight}px" style:padding-top="{top}px">
    {#each list.rows as row, position (row.id)}
      {@const index = list.offset + position}
      {@const selected = selection.ids?.has(row.id) ?? row.id === navigation.item}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the list box takes the keys) -->
      <div
        role="option"
        id="{id}-{index}"
        class="line"
        class:active={index === active}
        aria-selected={selected}
        aria-posinset={index + 1}
        aria-setsize={list.total}
        style:height="{rowHeight}px"
        onclick={(event) => open(index, event)}
      >
        {#if selection.ids}<span class="box" class:selected>
            {#if selected}<Check />{/if}
          </span>{/if}
        <ItemLine
          {row}
          detail={row.daysLeft === null ? row.detail : counted("trash.left", row.daysLeft)}
        />
        {#if row.favourite}<span class="star" role="img" aria-label={t("item.favourite")}>
            <Star />
          </span>{/if}
        {#if row.conflict}
          <span role="img" aria-label={t("conflict.mark")} title={t("conflict.mark")}>
            <TriangleAlert />
          </span>
        {/if}
      </div>
    {/each}
  </div>
</div>

<style>
  [role="listbox"] {
    flex: 1;
    padding-inline: var(--space-2);
    overflow-y: auto;
    overflow-anchor: none;
    outline: none;
  }

  [role="option"] {
    user-select: none;
    -webkit-user-select: none;
  }

  :focus-visible .active {
    outline: 2px solid var(--accent-text);
    outline-offset: -2px;
  }

  span {
    display: grid;
    flex: none;
    color: var(--warning);
  }

  .star :global(.lucide) {
    width: 0.875rem;
    fill: currentcolor;
  }

  .box {
    place-items: center;
    width: 1.375rem;
    height: 1.375rem;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-small);
  }

  .selected {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--text-inverse);
  }
</style>

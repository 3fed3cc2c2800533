<!-- A list box of any length that holds only the rows near the view. -->
<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import Avatar from "$lib/components/Avatar.svelte";
  import type { ListWindow } from "$lib/generated/types";
  import { counted, t } from "$lib/i18n/index.svelte";
  import { navigation } from "$lib/state/navigation.svelte";
  import { rowAfterKey, type Span, spanAround } from "./rows";

  interface Props {
    label: string;
    list: ListWindow;
    /** Asks for the rows that scrolling has brought near. */
    onspan: (span: Span) => void;
  }

  let { label, list, onspan }: Props = $props();
  let box: HTMLElement;
  let scrollTop = $state(0);
  let height = $state(0);
  let cursor = $state(0);
  const id = $props.id();
  const rowHeight = 3.75 * parseFloat(getComputedStyle(document.documentElement).fontSize);
  const active = $derived(Math.min(cursor, list.total - 1));

  $effect(() => onspan(spanAround(scrollTop, height, rowHeight)));

  export function focus(): void {
    box.focus();
  }

  export function rewind(): void {
    cursor = scrollTop = box.scrollTop = 0;
  }

  function open(index: number) {
    const row = list.rows[index - list.offset];
    cursor = index;
    if (row) navigation.go({ name: "item", id: row.id });
  }

  function onkeydown(event: KeyboardEvent) {
    const to = rowAfterKey(event.key, active, list.total, Math.floor(height / rowHeight));
    if (to !== undefined) {
      cursor = to;
      const top = to * rowHeight;
      box.scrollTop = Math.max(Math.min(box.scrollTop, top), top + rowHeight - height);
    } else if (event.key === "Enter" || event.key === " ") {
      open(active);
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
  aria-activedescendant="{id}-{active}"
  {onkeydown}
  onscroll={() => (scrollTop = box.scrollTop)}
  bind:this={box}
  bind:clientHeight={height}
>
  <div style:height="{list.total * rowHeight}px" style:padding-top="{list.offset * rowHeight}px">
    {#each list.rows as row, position (row.id)}
      {@const index = list.offset + position}
      {@const name = row.name ?? t("item.untitled")}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the list box takes the keys) -->
      <div
        role="option"
        id="{id}-{index}"
        class:active={index === active}
        aria-selected={row.id === navigation.item}
        aria-posinset={index + 1}
        aria-setsize={list.total}
        style:height="{rowHeight}px"
        onclick={() => open(index)}
      >
        <Avatar {name} />
        <div class="words">
          <p class="name one-line">{name}</p>
          <p class="muted small one-line">
            {row.daysLeft === null ? row.detail : counted("trash.left", row.daysLeft)}
          </p>
        </div>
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
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding-inline: var(--space-2);
    border-radius: var(--radius);
    line-height: 1.35;
    cursor: pointer;
  }

  [role="option"]:hover {
    background: var(--surface-hover);
  }

  [role="option"][aria-selected="true"] {
    background: var(--accent-soft);
  }

  :focus-visible .active {
    outline: 2px solid var(--accent-text);
    outline-offset: -2px;
  }

  .words {
    flex: 1;
  }

  span {
    display: grid;
    flex: none;
    color: var(--warning);
  }

  .name {
    font-weight: 550;
  }
</style>

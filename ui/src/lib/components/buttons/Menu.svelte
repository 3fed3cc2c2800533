<!-- A button that opens a list of things to do. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import { DropdownMenu } from "bits-ui";
  import IconButton from "./IconButton.svelte";

  interface Props {
    icon: LucideIcon;
    label: string;
    entries: { icon?: LucideIcon; label: string; onselect: () => void }[];
  }

  let { icon, label, entries }: Props = $props();
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger>
    {#snippet child({ props })}<IconButton {...props} {icon} {label} />{/snippet}
  </DropdownMenu.Trigger>
  <DropdownMenu.Content align="end" collisionPadding={8} strategy="fixed" aria-label={label}>
    {#snippet child({ wrapperProps, props })}
      <div {...wrapperProps}>
        <div {...props} class="menu">
          {#each entries as entry, index (index)}
            <DropdownMenu.Item onSelect={entry.onselect}>
              {#if entry.icon}<entry.icon />{:else}<span class="lucide"></span>{/if}{entry.label}
            </DropdownMenu.Item>
          {/each}
        </div>
      </div>
    {/snippet}
  </DropdownMenu.Content>
</DropdownMenu.Root>

<style>
  .menu {
    z-index: 1;
    max-height: var(--bits-dropdown-menu-content-available-height);
    overflow-y: auto;
    padding: var(--space-1);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    outline: none;
    background: var(--surface-raised);
    box-shadow: var(--shadow);

    :global([role="menuitem"]) {
      display: flex;
      align-items: center;
      gap: var(--space-3);
      min-height: var(--target);
      padding-inline: var(--space-3) var(--space-5);
      border-radius: var(--radius-small);
      outline-offset: -2px;
      cursor: pointer;
    }

    :global([data-highlighted]) {
      background: var(--surface-hover);
    }
  }
</style>

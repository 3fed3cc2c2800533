<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import type { HTMLButtonAttributes } from "svelte/elements";

  interface Props extends HTMLButtonAttributes {
    icon: LucideIcon;
    label: string;
  }

  let { icon: Icon, label, ...rest }: Props = $props();
</script>

<button type="button" aria-label={label} title={label} {...rest}><Icon /></button>

<style>
  button {
    display: inline-grid;
    flex: none;
    place-items: center;
    width: var(--target);
    height: var(--target);
    border-radius: var(--radius);
    color: var(--icon-colour, var(--text-muted));
    outline-offset: -2px;
    transition: background var(--quick);
  }

  button:hover {
    background: color-mix(in srgb, currentColor 12%, transparent);
  }
</style>

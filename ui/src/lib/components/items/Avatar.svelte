<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import Braces from "@lucide/svelte/icons/braces";
  import CreditCard from "@lucide/svelte/icons/credit-card";
  import Grip from "@lucide/svelte/icons/grip";
  import IdCard from "@lucide/svelte/icons/id-card";
  import SquareTerminal from "@lucide/svelte/icons/square-terminal";
  import StickyNote from "@lucide/svelte/icons/sticky-note";
  import Wifi from "@lucide/svelte/icons/wifi";
  import { hueOf, initialOf } from "../../avatar";

  const ICONS: Partial<Record<string, LucideIcon>> = {
    "api-credential": Braces,
    card: CreditCard,
    identity: IdCard,
    keypad: Grip,
    note: StickyNote,
    "ssh-key": SquareTerminal,
    wifi: Wifi,
  };

  let {
    name,
    kind,
    large = false,
  }: { name: string; kind: string | null; large?: boolean } = $props();
  const Icon = $derived(kind && Object.hasOwn(ICONS, kind) ? ICONS[kind] : undefined);
</script>

<span aria-hidden="true" class:large style:--hue={hueOf(name)}>
  {#if Icon}<Icon />{:else}{initialOf(name)}{/if}
</span>

<style>
  span {
    display: grid;
    flex: none;
    place-items: center;
    width: 2.25em;
    height: 2.25em;
    overflow: hidden;
    border-radius: 28%;
    /* OKLCH keeps the contrast the same at every hue. */
    background: light-dark(oklch(90% 0.06 var(--hue)), oklch(39% 0.08 var(--hue)));
    color: light-dark(oklch(38% 0.11 var(--hue)), oklch(93% 0.05 var(--hue)));
    font-size: 1rem;
    font-weight: 650;
  }

  span :global(.lucide) {
    width: 1.125em;
    height: 1.125em;
  }

  .large {
    font-size: var(--text-title);
  }
</style>

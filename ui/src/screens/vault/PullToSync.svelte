<!-- Pulling the list down from its top syncs. The status bar tells how that goes. -->
<script lang="ts">
  import RefreshCw from "@lucide/svelte/icons/refresh-cw";
  import type { Snippet } from "svelte";
  import * as shell from "$lib/shell";
  import { toasts } from "$lib/state/toasts.svelte";

  const FAR_ENOUGH_PX = 96;

  let { enabled, children }: { enabled: boolean; children: Snippet } = $props();
  let startedAt: number | undefined;
  let pull = $state(0);

  // A browser takes pointer events away once it starts to scroll, and leaves touch events.
  function ontouchstart(event: TouchEvent) {
    const isScrolled = event.composedPath().some((at) => at instanceof Element && at.scrollTop > 0);
    startedAt = enabled && !isScrolled ? event.touches[0]?.clientY : undefined;
  }

  function ontouchmove(event: TouchEvent) {
    const at = event.touches[0]?.clientY;
    if (startedAt === undefined || at === undefined) return;
    pull = Math.max(0, Math.min((at - startedAt) / FAR_ENOUGH_PX, 1));
  }

  function ontouchend() {
    if (pull === 1) void toasts.attempt(shell.syncNow);
    pull = 0;
  }
</script>

<div role="presentation" {ontouchstart} {ontouchmove} {ontouchend} ontouchcancel={() => (pull = 0)}>
  {@render children()}
  {#if pull > 0}<span class:ready={pull === 1} style:--pull={pull}><RefreshCw /></span>{/if}
</div>

<style>
  div {
    position: relative;
    height: 100%;
  }

  span {
    position: absolute;
    top: calc(var(--pull) * var(--target));
    left: calc(50% - var(--target) / 2);
    display: grid;
    place-items: center;
    width: var(--target);
    height: var(--target);
    border-radius: var(--radius-round);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    opacity: var(--pull);
    rotate: calc(var(--pull) * 0.75turn);
  }

  .ready {
    background: var(--accent);
    color: var(--text-inverse);
  }
</style>

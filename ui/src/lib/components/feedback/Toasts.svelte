<script lang="ts">
  import { toasts } from "../../state/toasts.svelte";
  import Toast from "./Toast.svelte";
</script>

<div aria-live="polite">
  {#each toasts.shown as toast (toast)}
    <Toast {toast} />
  {/each}
</div>

<style>
  div {
    position: fixed;
    inset: auto var(--space-4) var(--space-6);
    z-index: 1;
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: var(--space-2);
    pointer-events: none;
  }

  @media (width < 56rem) {
    div {
      /* Clear of the bottom navigation. */
      bottom: 5.5rem;
    }
  }
</style>

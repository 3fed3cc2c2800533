<!-- A label, a control, and the hint or error that belongs to it. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import type { Snippet } from "svelte";

  interface Wiring {
    id: string;
    "aria-invalid": boolean;
    "aria-describedby": string;
  }

  interface Props {
    label: string;
    hint?: string;
    error?: string;
    control: Snippet<[Wiring]>;
  }

  let { label, hint, error, control }: Props = $props();
  const id = $props.id();
</script>

<div>
  <label for={id}>{label}</label>
  {@render control({ id, "aria-invalid": Boolean(error), "aria-describedby": `${id}-note` })}
  <div id="{id}-note" class="small" aria-live="polite">
    {#if error}
      <p class="error"><CircleAlert />{error}</p>
    {/if}
    {#if hint}
      <p class="muted">{hint}</p>
    {/if}
  </div>
</div>

<style>
  label {
    display: block;
    margin-bottom: var(--space-1);
    font-size: var(--text-small);
    font-weight: 550;
  }

  p {
    margin-top: var(--space-1);
  }

  .error {
    display: flex;
    gap: var(--space-1);
    color: var(--danger);
  }
</style>

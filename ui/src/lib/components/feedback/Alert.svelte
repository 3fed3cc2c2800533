<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";

  let { message }: { message: string | undefined } = $props();
</script>

{#if message}
  <p role="alert" class="small" {@attach (alert) => alert.scrollIntoView({ block: "nearest" })}>
    <CircleAlert />{message}
  </p>
{/if}

<style>
  p {
    display: flex;
    gap: var(--space-2);
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--danger-soft);
    color: var(--danger);
    text-align: start;
  }
</style>

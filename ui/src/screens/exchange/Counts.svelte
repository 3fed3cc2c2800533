<!-- Figures with their names. Zeros are left out. -->
<script lang="ts">
  let { counts }: { counts: [string, number][] } = $props();
  const shown = $derived(counts.filter(([, count]) => count > 0));
</script>

{#if shown.length > 0}
  <dl class="small">
    {#each shown as [name, count] (name)}
      <dt class="muted">{name}</dt>
      <dd>{count.toLocaleString(document.documentElement.lang)}</dd>
    {/each}
  </dl>
{/if}

<style>
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: var(--space-1) var(--space-4);
  }

  dd {
    font-weight: 600;
    text-align: end;
  }
</style>

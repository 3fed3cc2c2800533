<script lang="ts">
  import { terms } from "$lib/i18n/index.svelte";
</script>

{#each terms() as { title, text } (title)}
  <section>
    <h2>{title}</h2>
    <p class="muted small">{text}</p>
  </section>
{/each}

<style>
  h2 {
    font-size: var(--text-body);
    font-weight: 600;
    letter-spacing: normal;
    line-height: inherit;
  }
</style>

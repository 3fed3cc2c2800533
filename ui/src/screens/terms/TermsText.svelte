<script lang="ts">
  import { t } from "$lib/i18n/index.svelte";

  const SECTIONS = ["vault", "password", "server", "partners", "use", "warranty"] as const;
</script>

{#each SECTIONS as section (section)}
  <section>
    <h2>{t(`terms.${section}.title`)}</h2>
    <p class="muted small">{t(`terms.${section}.text`)}</p>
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

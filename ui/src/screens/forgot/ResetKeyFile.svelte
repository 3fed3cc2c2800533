<!-- Whether the password that a reset sets goes with a key file. -->
<script lang="ts">
  import KeyFile from "$lib/account/KeyFile.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";
</script>

<KeyFile />
{#if session.overview.value?.preferences.keyFile}
  <Note text={t("reset.withKeyFile")} />
{:else}
  <p class="muted small">{t("reset.withoutKeyFile")}</p>
{/if}

<!-- The vault's file is too damaged to open. -->
<script lang="ts">
  import Button from "$lib/components/buttons/Button.svelte";
  import CentredPage from "$lib/components/layout/CentredPage.svelte";
  import { explain, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import SetAside from "./SetAside.svelte";

  let asking = $state(false);
</script>

<CentredPage title={t("load.failed")} lead={explain("damaged_file")}>
  <!-- Locking starts afresh from the file. -->
  <Button kind="primary" onclick={shell.lock}>{t("action.retry")}</Button>
  <Button onclick={() => (asking = true)}>{t("forgot.aside")}</Button>
</CentredPage>
{#if asking}<SetAside damaged onclose={() => (asking = false)} />{/if}

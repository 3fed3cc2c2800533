<script lang="ts">
  import Button from "$lib/components/buttons/Button.svelte";
  import CentredPage from "$lib/components/layout/CentredPage.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";
  import TermsText from "./TermsText.svelte";
</script>

<CentredPage title={t("terms.title")} lead={t("terms.lead")} wide>
  <TermsText />
  <Button kind="primary" onclick={() => session.prefer("termsAccepted")}>
    {t("terms.accept")}
  </Button>
</CentredPage>

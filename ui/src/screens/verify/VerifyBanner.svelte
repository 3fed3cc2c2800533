<!-- Stands above every screen until the account's address is verified. -->
<script lang="ts">
  import MailWarning from "@lucide/svelte/icons/mail-warning";
  import Banner from "$lib/components/feedback/Banner.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";

  let { needsAddress = false }: { needsAddress?: boolean } = $props();
</script>

<Banner
  icon={MailWarning}
  label={t("verify.title")}
  text={t(needsAddress ? "banner.noAddress" : "banner.unverified")}
  action={t(needsAddress ? "banner.addAddress" : "banner.enterCode")}
  onclick={() => (session.verifying = true)}
/>

<!-- Says why the vault closed, when the user did not close it or it did not close cleanly. -->
<script lang="ts">
  import Info from "@lucide/svelte/icons/info";
  import Banner from "$lib/components/feedback/Banner.svelte";
  import type { LockWarning } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";

  let { lockWarning }: { lockWarning: LockWarning } = $props();
  let dismissed = $state(false);
</script>

{#if !dismissed}
  <Banner
    icon={Info}
    label={t("lockWarning.label")}
    text={t(`lockWarning.${lockWarning}`)}
    action={t("action.dismiss")}
    onclick={() => (dismissed = true)}
  />
{/if}

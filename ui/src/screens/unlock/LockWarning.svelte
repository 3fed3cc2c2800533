<!-- Says why the vault closed, when the user did not close it or it did not close cleanly. -->
<script lang="ts">
  import Info from "@lucide/svelte/icons/info";
  import Strip from "$lib/components/feedback/Banner.svelte";
  import type { Farewell } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";

  let { farewell }: { farewell: Farewell } = $props();
  let dismissed = $state(false);
</script>

{#if !dismissed}
  <Strip
    icon={Info}
    label={t("farewell.label")}
    text={t(`farewell.${farewell}`)}
    action={t("action.dismiss")}
    onclick={() => (dismissed = true)}
  />
{/if}

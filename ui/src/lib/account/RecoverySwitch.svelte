<script lang="ts">
  import Switch from "../components/Switch.svelte";
  import { t } from "../i18n/index.svelte";

  let { on = $bindable() }: { on: boolean } = $props();
</script>

<Switch label={t("recovery.device")} text={t("recovery.device.text")} bind:on />

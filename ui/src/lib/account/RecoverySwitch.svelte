<script lang="ts">
  import Switch from "../components/forms/Switch.svelte";
  import { t } from "../i18n/index.svelte";
  import { session } from "../state/session.svelte";

  let { on = $bindable() }: { on: boolean } = $props();
  const text = $derived(t(session.phone ? "phone.recovery" : "recovery.device.text"));
</script>

{#if session.phone?.has.screenLock === false}
  <p class="muted small">{t("phone.noScreenLock")}</p>
{:else}
  <Switch label={t("recovery.device")} {text} bind:on />
{/if}

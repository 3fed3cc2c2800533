<!-- The code holds the password, so it is in the page only while it is asked for. -->
<script lang="ts">
  import QrCodeIcon from "@lucide/svelte/icons/qr-code";
  import Button from "$lib/components/buttons/Button.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import QrCode from "$lib/components/images/QrCode.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { toasts } from "$lib/state/toasts.svelte";

  let { id }: { id: string } = $props();
  let modules = $state.raw<boolean[][]>();
  const share = () => toasts.attempt(async () => (modules = await shell.shareWifi(id)));
</script>

<Button icon={QrCodeIcon} onclick={share}>{t("wifi.share")}</Button>

{#if modules}
  <Modal title={t("wifi.share")} onclose={() => (modules = undefined)}>
    <QrCode {modules} label={t("wifi.code")} size="15rem" />
    <p class="muted">{t("wifi.lead")}</p>
  </Modal>
{/if}

<!-- Asks, removes a device, and offers a key that the device has never had. -->
<script lang="ts">
  import PasswordPrompt from "$lib/account/PasswordPrompt.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import type { DeviceView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import ChangePassword from "../settings/ChangePassword.svelte";

  interface Props {
    device: DeviceView;
    onchange: () => Promise<void>;
    onclose: () => void;
  }

  let { device, onchange, onclose }: Props = $props();
  let step = $state<"ask" | "offer" | "rotate">("ask");
  const name = $derived(device.name);

  async function remove(password: string) {
    await shell.removeDevice(device.id, password);
    await onchange();
    step = "offer";
  }

  /** A new key signs out the other devices too. */
  function finish() {
    void onchange();
    onclose();
  }
</script>

{#if step === "ask"}
  <PasswordPrompt
    title={t("removal.title")}
    lead={t("removal.lead", { name })}
    action={t("removal.submit")}
    danger
    onpassword={remove}
    {onclose}
  />
{:else if step === "offer"}
  <Modal title={t("removal.done")} {onclose}>
    <p class="muted">{t("removal.offer", { name })}</p>
    <div class="actions">
      <Button onclick={onclose}>{t("removal.later")}</Button>
      <Button kind="primary" onclick={() => (step = "rotate")}>{t("removal.rotate")}</Button>
    </div>
  </Modal>
{:else}
  <ChangePassword linked rotate onclose={finish} />
{/if}

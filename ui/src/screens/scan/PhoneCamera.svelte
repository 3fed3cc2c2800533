<!-- A phone's own camera view, which shows through the page while the plugin scans. -->
<script lang="ts">
  import CameraIcon from "@lucide/svelte/icons/camera";
  import CameraOff from "@lucide/svelte/icons/camera-off";
  import Image from "@lucide/svelte/icons/image";
  import { onMount } from "svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Message from "$lib/components/feedback/Message.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Camera } from "./camera.svelte";
  import Viewfinder from "./Viewfinder.svelte";

  interface Props {
    /** Without a camera, the plugin's scan would never answer. */
    present: boolean;
    aim: string;
    ontext: (text: string) => void;
    onimage: () => void;
    oncancel: () => void;
  }

  let { present, aim, ontext, onimage, oncancel }: Props = $props();
  const camera = new Camera((text) => ontext(text));

  onMount(() => {
    if (present) void camera.open();
    return () => camera.close();
  });

  $effect(() =>
    shell.onNotice((notice) => {
      if (notice === "returned" && camera.state === "refused") void camera.open();
    }),
  );

  function useImage() {
    camera.stop();
    onimage();
  }
</script>

{#if !present}
  <Message icon={CameraOff} title={t("camera.missing")} text={t("camera.missing.text")} />
{:else if camera.state === "scanning"}
  <div class="phone-camera">
    <Viewfinder />
    <p>{aim}</p>
    <div class="ways">
      <Button icon={Image} onclick={useImage}>{t("scan.open")}</Button>
      <Button kind="primary" onclick={oncancel}>{t("action.cancel")}</Button>
    </div>
  </div>
{:else if camera.state === "unasked"}
  <Message icon={CameraIcon} title={t("camera.reason")} text={t("camera.reason.text")}>
    <Button kind="primary" onclick={() => camera.ask()}>{t("camera.allow")}</Button>
  </Message>
{:else if camera.state === "refused"}
  <Message icon={CameraOff} title={t("camera.refused")} text={t("camera.refused.text")}>
    <Button kind="primary" onclick={() => camera.openSettings()}>{t("camera.settings")}</Button>
  </Message>
{:else if camera.state === "failed"}
  <Message icon={CameraOff} title={t("camera.failed")} text={t("camera.missing.text")}>
    <Button onclick={() => camera.open()}>{t("action.retry")}</Button>
  </Message>
{:else if camera.state === "idle"}
  <Button kind="primary" icon={CameraIcon} onclick={() => camera.open()}>
    {t("confirm.again")}
  </Button>
{/if}

<style>
  /* With a colour scheme, the browser would paint the page's canvas over the camera. */
  :global(:root:root:has(.phone-camera)) {
    color-scheme: light;
  }

  :global(body:has(.phone-camera)) {
    background: transparent;
    visibility: hidden;
  }

  /* The dialog's library would keep the view inside the sheet. */
  :global([role="dialog"]:has(.phone-camera)) {
    contain: none !important;
  }

  .phone-camera {
    position: fixed;
    inset: 0;
    display: grid;
    align-content: space-between;
    padding: var(--space-6) var(--space-4);
    visibility: visible;
  }

  p {
    justify-self: center;
    padding: var(--space-2) var(--space-4);
    border-radius: var(--radius-large);
    background: var(--surface-inverse);
    color: var(--text-inverse);
    text-align: center;
  }

  .ways {
    position: relative;
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-2);
  }
</style>

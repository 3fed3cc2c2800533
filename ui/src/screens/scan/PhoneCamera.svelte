<!-- A phone's own camera view, which shows through the page while the plugin scans. -->
<script lang="ts">
  import { cancel, Format, requestPermissions, scan } from "@tauri-apps/plugin-barcode-scanner";
  import { onMount } from "svelte";
  import Button from "$lib/components/Button.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import Viewfinder from "./Viewfinder.svelte";
  import type { CameraTrouble } from "./webcam";

  interface Props {
    ontext: (text: string) => void;
    ontrouble: (trouble: CameraTrouble) => void;
    oncancel: () => void;
  }

  let { ontext, ontrouble, oncancel }: Props = $props();
  let gone = false;

  async function read() {
    if ((await requestPermissions()) !== "granted") return ontrouble("refused");
    if (!gone) ontext((await scan({ windowed: true, formats: [Format.QRCode] })).content);
  }

  onMount(() => {
    // Cancelling rejects the scan too, which is no trouble.
    read().catch(() => gone || ontrouble("missing"));
    return () => {
      gone = true;
      void cancel();
    };
  });
</script>

<div class="phone-camera">
  <Viewfinder />
  <Button kind="primary" onclick={oncancel}>{t("action.cancel")}</Button>
</div>

<style>
  :global(body:has(.phone-camera)) {
    background: transparent;
    visibility: hidden;
  }

  div {
    position: fixed;
    inset: 0;
    display: grid;
    align-content: end;
    padding: var(--space-8);
    visibility: visible;
  }
</style>

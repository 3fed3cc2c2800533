<!-- Every way of giving the app a code. -->
<script lang="ts">
  import Camera from "@lucide/svelte/icons/camera";
  import ClipboardPaste from "@lucide/svelte/icons/clipboard-paste";
  import Image from "@lucide/svelte/icons/image";
  import LoaderCircle from "@lucide/svelte/icons/loader-circle";
  import Alert from "$lib/components/Alert.svelte";
  import Button from "$lib/components/Button.svelte";
  import { takeFocus } from "$lib/focus";
  import { explain, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import PhoneCamera from "./PhoneCamera.svelte";
  import type { Scanner } from "./scanner.svelte";
  import type { CameraTrouble } from "./webcam";
  import Webcam from "./Webcam.svelte";

  /** More than any image of the most pixels that Rust searches. */
  const MOST_BYTES = 200 * 1024 * 1024;

  interface Props {
    scanner: Scanner;
    mobile: boolean;
    oncancel: () => void;
  }

  let { scanner, mobile, oncancel }: Props = $props();
  let picker: HTMLInputElement;
  let phone = $state<"scanning" | "idle" | CameraTrouble>("scanning");
  const paste = () => scanner.read(shell.scanClipboard);

  function readText(text: string) {
    phone = "idle";
    void scanner.read(() => shell.scanText(text));
  }

  async function readPicked() {
    const file = picker.files?.[0];
    if (!file) return;
    await scanner.read(async () => {
      if (file.size > MOST_BYTES) throw "image_too_large";
      return shell.scanImage(await file.arrayBuffer());
    });
    // Choosing the same file again is a change too.
    if (picker) picker.value = "";
  }

  // WebKit sends no paste event unless a text field has the focus.
  function onkeydown(event: KeyboardEvent) {
    if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "v") void paste();
  }
</script>

<svelte:window {onkeydown} />

{#if !mobile}
  <Webcam onframe={(grey, width) => scanner.watch(() => shell.scanFrame(grey, width))} />
{:else if phone === "scanning"}
  <PhoneCamera ontext={readText} ontrouble={(trouble) => (phone = trouble)} {oncancel} />
{:else if phone !== "idle"}
  <Alert message={t(`camera.${phone}.text`)} />
{/if}

<p class="muted small" role="status" tabindex="-1" {@attach takeFocus}>
  {#if scanner.busy}
    <LoaderCircle class="spinning" />{t("scan.reading")}
  {:else}
    {t(mobile ? "scan.leadPhone" : "scan.lead")}
  {/if}
</p>
<Alert message={scanner.failure && explain(scanner.failure)} />
<div>
  {#if mobile}
    <Button icon={Camera} onclick={() => (phone = "scanning")}>{t("camera.label")}</Button>
  {:else}
    <Button icon={ClipboardPaste} onclick={paste}>{t("scan.paste")}</Button>
  {/if}
  <Button icon={Image} onclick={() => picker.click()}>{t("scan.open")}</Button>
</div>
<Button kind="quiet" onclick={oncancel}>{t("action.cancel")}</Button>
<input type="file" accept="image/*" hidden onchange={readPicked} bind:this={picker} />

<style>
  p {
    display: flex;
    justify-content: center;
    gap: var(--space-2);
    text-align: center;
  }

  div {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-2);
    margin-bottom: calc(-1 * var(--space-2));
  }
</style>

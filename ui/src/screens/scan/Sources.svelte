<!-- Every way of giving the app a code. -->
<script lang="ts" generics="Found">
  import ClipboardPaste from "@lucide/svelte/icons/clipboard-paste";
  import Image from "@lucide/svelte/icons/image";
  import LoaderCircle from "@lucide/svelte/icons/loader-circle";
  import Alert from "$lib/components/feedback/Alert.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import { takeFocus } from "$lib/focus";
  import { explain, t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";
  import PhoneCamera from "./PhoneCamera.svelte";
  import type { Readers, Scanner } from "./scanner.svelte";
  import Webcam from "./Webcam.svelte";

  /** More than any image of the most pixels that Rust searches. */
  const MOST_BYTES = 200 * 1024 * 1024;

  interface Props {
    scanner: Scanner<Found>;
    readers: Readers<Found>;
    /** Says which code to show. */
    lead: string;
    /** The same, over a phone's camera. */
    aim: string;
    oncancel: () => void;
  }

  let { scanner, readers, lead, aim, oncancel }: Props = $props();
  let picker: HTMLInputElement;
  const paste = () => scanner.read(readers.clipboard);

  async function readPicked() {
    const file = picker.files?.[0];
    if (!file) return;
    await scanner.read(async () => {
      if (file.size > MOST_BYTES) throw "image_too_large";
      return readers.image(await file.arrayBuffer());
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

{#if !session.phone}
  <Webcam onframe={(grey, width) => scanner.watch(() => readers.frame(grey, width))} />
{:else}
  <PhoneCamera
    {aim}
    present={session.phone.has.camera}
    ontext={(text) => scanner.read(() => readers.text(text))}
    onimage={() => picker.click()}
    {oncancel}
  />
{/if}

<p class="muted small" role="status" tabindex="-1" {@attach takeFocus}>
  {#if scanner.busy}
    <LoaderCircle class="spinning" />{t("scan.reading")}
  {:else}
    {lead}
  {/if}
</p>
<Alert message={scanner.failure && explain(scanner.failure)} />
<div>
  {#if !session.phone}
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
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    gap: var(--space-2);
    margin-bottom: calc(-1 * var(--space-2));
  }
</style>

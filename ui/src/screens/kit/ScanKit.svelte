<!-- Reads the key from the QR code on a recovery kit. -->
<script lang="ts">
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { type Readers, Scanner } from "../scan/scanner.svelte";
  import Sources from "../scan/Sources.svelte";

  const READERS: Readers<string> = {
    text: shell.findKitKey,
    image: shell.scanKitImage,
    frame: shell.scanKitFrame,
    clipboard: shell.scanKitClipboard,
  };

  let { onkey, onclose }: { onkey: (key: string) => void; onclose: () => void } = $props();
  const scanner = new Scanner<string>();

  $effect(() => {
    if (scanner.prompt) onkey(scanner.prompt);
  });
</script>

<Modal title={t("kit.scan")} {onclose}>
  <Sources
    {scanner}
    readers={READERS}
    lead={t("kit.scan.lead")}
    aim={t("kit.scan.aim")}
    oncancel={onclose}
  />
</Modal>

<!-- A kit's key, as text and as a QR code. -->
<script lang="ts">
  import QrCode from "$lib/components/images/QrCode.svelte";
  import type { KitView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";

  let { kit }: { kit: KitView } = $props();
</script>

<div>
  <QrCode modules={kit.modules} label={t("kit.qr")} size="10.25rem" />
  <p class="mono" role="group" aria-label={t("kit.key")}>{kit.key}</p>
</div>

<style>
  div {
    display: grid;
    justify-items: center;
    gap: var(--space-3);
    padding: var(--space-4) var(--space-2);
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-large);
  }

  p {
    /* Five groups to a line. */
    width: min(25.5ch, 100%);
    font-size: var(--text-large);
    font-weight: 600;
  }
</style>

<!-- While this is mounted, leaving the editor or closing the window asks first. -->
<script lang="ts">
  import Button from "$lib/components/buttons/Button.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import type { Editing } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";

  let { editing }: { editing: Editing } = $props();

  $effect(() => {
    navigation.unsaved = editing;
    return () => (navigation.unsaved = undefined);
  });

  $effect(() => shell.onCloseRequested((close) => navigation.leave(close)));
</script>

{#if navigation.held}
  <Modal title={t("discard.title")} onclose={() => navigation.stay()}>
    <p class="muted">{t("discard.text")}</p>
    <div class="actions">
      <Button kind="danger" onclick={() => navigation.discard()}>{t("discard.discard")}</Button>
      <Button kind="primary" data-start onclick={() => navigation.stay()}>
        {t("discard.keep")}
      </Button>
    </div>
  </Modal>
{/if}

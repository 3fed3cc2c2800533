<!-- The generator by itself, for a password that is wanted elsewhere. -->
<script lang="ts">
  import Copy from "@lucide/svelte/icons/copy";
  import RefreshCw from "@lucide/svelte/icons/refresh-cw";
  import Button from "$lib/components/buttons/Button.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { toasts } from "$lib/state/toasts.svelte";
  import Characters from "../item/Characters.svelte";
  import { Generator } from "./generator.svelte";
  import Options from "./Options.svelte";

  let { onclose }: { onclose: () => void } = $props();
  const generator = new Generator();
  const text = $derived(generator.result?.text ?? "");

  void generator.run();

  async function copy() {
    await shell.copyText(text);
    toasts.show({ message: t("copied.password") });
  }
</script>

<Modal title={t("generator.title")} {onclose}>
  <output class="card" aria-label={t("generator.result")}><Characters {text} /></output>
  <Options {generator} />
  <div class="actions">
    <Button icon={RefreshCw} onclick={() => generator.run()}>{t("generator.again")}</Button>
    <Button kind="primary" icon={Copy} onclick={() => toasts.attempt(copy)}>
      {t("generator.copy")}
    </Button>
  </div>
</Modal>

<style>
  output {
    min-height: 5.5rem;
    padding: var(--space-4);
    font-size: var(--text-large);
    text-align: center;
    align-content: center;
    overflow-wrap: anywhere;

    :global(*) {
      border: 0;
    }
  }
</style>

<!-- The key file of a new master password, or of an earlier one. -->
<script lang="ts">
  import KeyFileName from "$lib/account/KeyFileName.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { toasts } from "$lib/state/toasts.svelte";

  interface Props {
    name: string | null;
    /** A new one can be made. */
    fresh?: boolean;
    onchange: (name: string | null) => void;
  }

  let { name, fresh = false, onchange }: Props = $props();
  const pick = (create: boolean) =>
    toasts.attempt(async () => onchange(await shell.pickOtherKeyFile(create)));
</script>

<KeyFileName {name} onremove={() => onchange(null)}>
  {#if fresh}<Button kind="quiet" onclick={() => pick(true)}>{t("keyFile.create")}</Button>{/if}
  <Button kind="quiet" onclick={() => pick(false)}>{t("keyFile.have")}</Button>
</KeyFileName>

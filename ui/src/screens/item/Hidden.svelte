<!-- A secret of an item's. It reaches the page only while it is revealed. -->
<script lang="ts">
  import Eye from "@lucide/svelte/icons/eye";
  import EyeOff from "@lucide/svelte/icons/eye-off";
  import Alert from "$lib/components/feedback/Alert.svelte";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import type { ItemValue } from "$lib/generated/types";
  import { explain, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import Characters from "./Characters.svelte";
  import Value from "./Value.svelte";

  let { id, value, label }: { id: string; value: ItemValue; label: string } = $props();
  let revealed = $state(false);
  const secret = new Latest<string>();
  const toggle = $derived.by(() => {
    const verb = revealed ? "hide" : "show";
    return label === t("item.password") ? t(`password.${verb}`) : t(`value.${verb}`, { label });
  });

  $effect(() => {
    void vault.revision;
    if (revealed) void secret.load(() => shell.revealValue(id, value));
    else secret.clear();
  });
</script>

<Value {id} {value} {label}>
  {#if secret.value === undefined}
    <span class="mono" role="img" aria-label={t("item.hidden")}>••••••••••••</span>
  {:else}
    <Characters text={secret.value} />
  {/if}

  {#snippet action()}
    <IconButton
      icon={revealed ? EyeOff : Eye}
      label={toggle}
      onclick={() => (revealed = !revealed)}
    />
  {/snippet}
</Value>
<Alert message={secret.failure && explain(secret.failure)} />

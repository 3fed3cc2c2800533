<!-- The password reaches the page only while it is revealed. -->
<script lang="ts">
  import Eye from "@lucide/svelte/icons/eye";
  import EyeOff from "@lucide/svelte/icons/eye-off";
  import Alert from "$lib/components/Alert.svelte";
  import IconButton from "$lib/components/IconButton.svelte";
  import { explain, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import { runsOf } from "./characters";
  import Value from "./Value.svelte";

  /** With `version`, it is that one from the item's history. */
  let { id, version }: { id: string; version?: string } = $props();
  let revealed = $state(false);
  const password = new Latest<string>();

  $effect(() => {
    void vault.revision;
    if (revealed) void password.load(() => shell.revealPassword(id, version));
    else password.clear();
  });
</script>

<Value
  {id}
  value={version ? { field: "earlier", version } : { field: "password" }}
  label={t("item.password")}
>
  {#if password.value === undefined}
    <span class="mono" role="img" aria-label={t("item.hidden")}>••••••••••••</span>
  {:else}
    {#each runsOf(password.value) as run, index (index)}
      <span class="mono {run.kind}">{run.text}</span>
    {/each}
  {/if}

  {#snippet action()}
    <IconButton
      icon={revealed ? EyeOff : Eye}
      label={t(revealed ? "password.hide" : "password.show")}
      onclick={() => (revealed = !revealed)}
    />
  {/snippet}
</Value>
<Alert message={password.failure && explain(password.failure)} />

<style>
  .digit {
    color: var(--secret-digit);
    font-weight: 650;
  }

  .symbol {
    color: var(--secret-symbol);
    font-weight: 650;
  }
</style>

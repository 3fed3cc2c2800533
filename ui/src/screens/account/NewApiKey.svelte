<script lang="ts">
  import Select from "$lib/components/forms/Select.svelte";
  import Switch from "$lib/components/forms/Switch.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import type { Scope } from "$lib/generated/types";
  import { inLanguage, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import Reauthenticate from "./Reauthenticate.svelte";
  import ShownOnce from "./ShownOnce.svelte";

  const DAYS = [7, 30, 90, 365];

  let { offered, onclose }: { offered: Scope[]; onclose: () => void } = $props();
  let name = $state("");
  let days = $state("90");
  let scopes = $state.raw<string[]>([]);
  let key = $state<string>();

  function allow(scope: string, on: boolean) {
    scopes = on ? [...scopes, scope] : scopes.filter((other) => other !== scope);
  }

  async function make() {
    key = (await shell.createApiKey(name, scopes, Number(days))).key;
  }
</script>

{#if key}
  <ShownOnce title={name} lead={t("keys.made")} lines={[key]} {onclose} />
{:else}
  <Reauthenticate
    title={t("keys.new")}
    lead={t("keys.choose")}
    action={t("keys.make")}
    onproved={make}
    {onclose}
  >
    <TextField name="name" label={t("account.name")} data-start bind:value={name} />
    <Select
      label={t("keys.lasts")}
      options={DAYS.map((count) => ({ value: String(count), label: t("keys.days", { count }) }))}
      bind:value={days}
    />
    {#each offered as scope (scope.name)}
      <Switch
        label={inLanguage(scope)}
        text={scope.name}
        bind:on={() => scopes.includes(scope.name), (on) => allow(scope.name, on)}
      />
    {/each}
  </Reauthenticate>
{/if}

<!-- The passkeys and API keys that a new vault key or a reset ends, each of which can be kept. -->
<script lang="ts">
  import Note from "../components/feedback/Note.svelte";
  import Switch from "../components/forms/Switch.svelte";
  import type { CredentialView } from "../generated/types";
  import { dated, t } from "../i18n/index.svelte";

  interface Props {
    credentials: CredentialView[];
    kept: string[];
  }

  let { credentials, kept = $bindable() }: Props = $props();

  function keep(id: string, on: boolean) {
    kept = on ? [...kept, id] : kept.filter((other) => other !== id);
  }
</script>

{#if credentials.length > 0}
  <Note text={t("keep.lead")} />
  {#each credentials as { id, name, isPasskey, lastUsed } (id)}
    <Switch
      label={t(isPasskey ? "keep.passkey" : "keep.apiKey", { name })}
      text={lastUsed ? t("devices.lastUsed", { time: dated(lastUsed) }) : t("keep.neverUsed")}
      bind:on={() => kept.includes(id), (on) => keep(id, on)}
    />
  {/each}
{/if}

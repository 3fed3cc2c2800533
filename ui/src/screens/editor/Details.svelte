<!-- The fields of a kind other than a login, as Rust lists them. -->
<script lang="ts">
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import TextArea from "$lib/components/forms/TextArea.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import type { DetailDraft, FieldName } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import type { Submission } from "$lib/state/submission.svelte";
  import GeneratedPassword from "./GeneratedPassword.svelte";

  const LONG: FieldName[] = ["privateKey", "publicKey"];
  const GENERATED: FieldName[] = ["code", "password"];
  const DIGITS: FieldName[] = ["number", "securityCode", "pin"];

  let {
    details = $bindable(),
    submission,
  }: { details: DetailDraft[]; submission: Submission<string> } = $props();
</script>

{#if details.length > 0}
  <div class={details.length > 3 ? "pair" : "stack"}>
    {#each details as detail (detail.name)}
      {@const { name, hidden } = detail}
      {@const label = t(`item.${name}`)}
      {#if LONG.includes(name) || detail.value.includes("\n")}
        <TextArea {label} secret={hidden} bind:value={detail.value} />
      {:else if GENERATED.includes(name)}
        <GeneratedPassword
          {label}
          keypad={name === "code"}
          error={submission.error("password")}
          bind:value={detail.value}
        />
      {:else if hidden}
        <PasswordField
          {label}
          inputmode={DIGITS.includes(name) ? "numeric" : undefined}
          bind:value={detail.value}
        />
      {:else}
        <TextField {label} bind:value={detail.value} />
      {/if}
    {/each}
  </div>
{/if}

<script lang="ts">
  import Dices from "@lucide/svelte/icons/dices";
  import Plus from "@lucide/svelte/icons/plus";
  import { tick } from "svelte";
  import Button from "$lib/components/Button.svelte";
  import PasswordField from "$lib/components/PasswordField.svelte";
  import StrengthMeter from "$lib/components/StrengthMeter.svelte";
  import TextField from "$lib/components/TextField.svelte";
  import type { LoginDraft } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import type { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";

  interface Props {
    login: LoginDraft;
    /** The password is typed on a keypad, so it is digits. */
    keypad: boolean;
    submission: Submission<string>;
  }

  let { login = $bindable(), keypad, submission }: Props = $props();
  let shown = $state(false);

  async function generate() {
    login.password = await shell.generatePassword();
    shown = true;
  }

  async function addAddress() {
    const index = login.addresses.push("") - 1;
    await tick();
    document.querySelector<HTMLElement>(`[name=address-${index}]`)?.focus();
  }
</script>

<TextField
  name="username"
  label={t("item.username")}
  autocapitalize="off"
  bind:value={login.username}
/>
<PasswordField
  name="password"
  label={t("editor.password")}
  required
  inputmode={keypad ? "numeric" : undefined}
  error={submission.error("password")}
  bind:value={login.password}
  bind:shown
/>
{#if !keypad}
  <div class="generator">
    <StrengthMeter password={login.password} />
    <Button kind="quiet" icon={Dices} onclick={() => toasts.attempt(generate)}>
      {t("editor.generate")}
    </Button>
  </div>
{/if}
{#each login.addresses as address, index (index)}
  <TextField
    name="address-{index}"
    label={index === 0 ? t("item.address") : t("editor.address", { number: index + 1 })}
    placeholder="www.shop.example"
    inputmode="url"
    autocapitalize="off"
    error={submission.error(`address-${index}`)}
    bind:value={() => address, (typed) => (login.addresses[index] = typed)}
  />
{/each}
<div class="more">
  <Button kind="quiet" icon={Plus} onclick={addAddress}>{t("editor.addAddress")}</Button>
</div>

<style>
  .generator,
  .more {
    margin-block: calc(-1 * var(--space-3));
  }

  .generator {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: start;
    gap: var(--space-3);

    :global(.meter) {
      margin-block: var(--space-3) var(--space-2);
    }
  }

  .more {
    text-align: end;
  }
</style>

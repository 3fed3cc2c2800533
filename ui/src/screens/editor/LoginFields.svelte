<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { tick } from "svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import Select from "$lib/components/forms/Select.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import { type LoginDraft, MatchRules } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import type { Submission } from "$lib/state/submission.svelte";
  import GeneratedPassword from "./GeneratedPassword.svelte";

  interface Props {
    login: LoginDraft;
    totp: string;
    /** The password is typed on a keypad, so it is digits. */
    keypad: boolean;
    submission: Submission<string>;
  }

  let { login = $bindable(), totp = $bindable(), keypad, submission }: Props = $props();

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
<GeneratedPassword
  label={t("editor.password")}
  {keypad}
  error={submission.error("password")}
  bind:value={login.password}
/>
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
{#if login.addresses.some((address) => address.trim())}
  <Select
    label={t("match.label")}
    options={MatchRules.map((value) => ({ value, label: t(`match.${value}`) }))}
    bind:value={login.matching}
  />
{/if}
<PasswordField
  name="totp"
  label={t("item.totp")}
  hint={t("editor.totp")}
  error={submission.error("totp")}
  bind:value={totp}
/>

<style>
  .more {
    margin-block: calc(-1 * var(--space-3));
    text-align: end;
  }
</style>

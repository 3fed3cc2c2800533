<!-- A masked field with show and hide, which warns of Caps Lock. -->
<script lang="ts">
  import Eye from "@lucide/svelte/icons/eye";
  import EyeOff from "@lucide/svelte/icons/eye-off";
  import type { HTMLInputAttributes } from "svelte/elements";
  import { t } from "../../i18n/index.svelte";
  import Field from "./Field.svelte";
  import IconButton from "../buttons/IconButton.svelte";

  interface Props extends HTMLInputAttributes {
    label: string;
    value: string;
    shown?: boolean;
    hint?: string;
    error?: string;
  }

  let {
    label,
    value = $bindable(),
    shown = $bindable(false),
    hint,
    error,
    ...rest
  }: Props = $props();
  let capsLock = $state(false);

  function noteCapsLock(event: KeyboardEvent) {
    // Platforms disagree on whether the key's own event reports the state before or after it.
    capsLock = event.key === "CapsLock" ? false : event.getModifierState("CapsLock");
  }
</script>

<Field {label} hint={capsLock ? t("password.capsLock") : hint} {error}>
  {#snippet control(wiring)}
    <div>
      <input
        class={["control", { mono: shown }]}
        type={shown ? "text" : "password"}
        autocomplete="off"
        autocapitalize="off"
        autocorrect="off"
        spellcheck="false"
        bind:value
        onkeydown={noteCapsLock}
        onblur={() => (capsLock = false)}
        {...wiring}
        {...rest}
      />
      <IconButton
        icon={shown ? EyeOff : Eye}
        label={t(shown ? "password.hide" : "password.show")}
        onclick={() => (shown = !shown)}
      />
    </div>
  {/snippet}
</Field>

<style>
  div {
    display: flex;
  }

  input {
    margin-right: calc(-1 * var(--target));
    padding-right: var(--target);
  }
</style>

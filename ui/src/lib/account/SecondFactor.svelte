<!-- Asks for a second factor, in a form that the server has refused without one. -->
<script lang="ts">
  import Button from "../components/buttons/Button.svelte";
  import TextField from "../components/forms/TextField.svelte";
  import { takeFocus } from "../focus";
  import { t } from "../i18n/index.svelte";
  import type { SecondStep } from "./second-step.svelte";

  interface Props {
    step: SecondStep;
    error: string | undefined;
    /** Sends the form again. */
    onsubmit: () => void;
  }

  let { step, error, onsubmit }: Props = $props();

  function text() {
    step.wantsSms = true;
    onsubmit();
  }
</script>

{#if step.number}
  <TextField
    name="secondFactor"
    label={t("second.code")}
    hint={t(step.smsSent ? "second.smsSent" : "second.hint", { number: step.number })}
    {error}
    autocomplete="one-time-code"
    bind:value={() => step.code, (code) => step.type(code)}
    {@attach takeFocus}
  />
  <Button onclick={text}>{t("second.sms")}</Button>
{/if}

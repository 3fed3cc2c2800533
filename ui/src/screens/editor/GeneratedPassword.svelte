<!-- A password's field, with its strength and the generator. -->
<script lang="ts">
  import Dices from "@lucide/svelte/icons/dices";
  import Button from "$lib/components/buttons/Button.svelte";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import StrengthMeter from "$lib/components/forms/StrengthMeter.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import { Generator } from "../generator/generator.svelte";
  import Options from "../generator/Options.svelte";

  interface Props {
    label: string;
    value: string;
    /** It is typed on a keypad, so it is digits. */
    keypad: boolean;
    error: string | undefined;
  }

  let { label, value = $bindable(), keypad, error }: Props = $props();
  let shown = $state(false);
  const generator = new Generator((text) => ([value, shown] = [text, true]));

  function generate() {
    if (!generator.result && keypad) generator.kind = "pin";
    void generator.run();
  }
</script>

<PasswordField
  name="password"
  {label}
  inputmode={keypad ? "numeric" : undefined}
  {error}
  bind:value
  bind:shown
/>
<div>
  {#if keypad}<span></span>{:else}<StrengthMeter password={value} />{/if}
  <Button kind="quiet" icon={Dices} onclick={generate}>{t("editor.generate")}</Button>
</div>
{#if generator.result}<Options {generator} />{/if}

<style>
  div {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: start;
    gap: var(--space-3);
    margin-block: calc(-1 * var(--space-3));

    :global(.meter) {
      margin-block: var(--space-3) var(--space-2);
    }
  }
</style>

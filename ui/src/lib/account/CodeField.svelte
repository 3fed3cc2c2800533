<!-- The 8 digits from a mail. -->
<script lang="ts">
  import TextField from "../components/forms/TextField.svelte";
  import { takeFocus } from "../focus";
  import { t } from "../i18n/index.svelte";

  interface Props {
    value: string;
    resent: boolean;
    error: string | undefined;
  }

  let { value = $bindable(), resent, error }: Props = $props();
</script>

<TextField
  name="code"
  class="mono"
  label={t("verify.code")}
  inputmode="numeric"
  autocomplete="one-time-code"
  hint={resent ? t("verify.resent") : undefined}
  {error}
  data-start
  bind:value
  {@attach takeFocus}
/>

<script lang="ts">
  import type { HTMLInputAttributes } from "svelte/elements";
  import TextField from "../components/forms/TextField.svelte";
  import { t } from "../i18n/index.svelte";

  interface Props extends HTMLInputAttributes {
    value: string;
    label?: string;
    error: string | undefined;
  }

  let { value = $bindable(), label, ...rest }: Props = $props();
</script>

<TextField
  name="email"
  label={label ?? t("account.email")}
  inputmode="email"
  autocapitalize="off"
  bind:value
  {...rest}
/>

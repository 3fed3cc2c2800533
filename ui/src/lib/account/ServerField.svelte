<script lang="ts">
  import TextField from "../components/forms/TextField.svelte";
  import { t } from "../i18n/index.svelte";

  let { value = $bindable(), error }: { value: string; error: string | undefined } = $props();
</script>

<TextField
  name="server"
  label={t("account.server")}
  placeholder="https://superid.example"
  inputmode="url"
  autocapitalize="off"
  {error}
  bind:value
/>

<script lang="ts">
  import { type Language, t } from "../../i18n/index.svelte";
  import { session } from "../../state/session.svelte";
  import Choice from "./Choice.svelte";

  let { value }: { value: Language } = $props();
</script>

<!-- Each language is named in itself, for whoever cannot read the current one. -->
<Choice
  label={t("settings.language")}
  options={[
    { value: "en", label: "English", lang: "en" },
    { value: "pt-BR", label: "Português", lang: "pt-BR" },
  ]}
  {value}
  onchange={(language) => session.prefer({ language })}
/>

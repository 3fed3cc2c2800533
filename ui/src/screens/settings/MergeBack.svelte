<!-- Brings the items of an earlier vault into this one. -->
<script lang="ts">
  import { kitFields } from "$lib/account/fields";
  import Choice from "$lib/components/forms/Choice.svelte";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import { counted, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import KitField from "../kit/KitField.svelte";
  import OtherKeyFile from "./OtherKeyFile.svelte";

  let { onclose }: { onclose: () => void } = $props();
  let key = $state<"password" | "kit">("password");
  let password = $state("");
  let keyFile = $state<string | null>(null);
  let kit = $state("");
  const submission = new Submission({ ...kitFields, wrong_password: "password" });

  async function merge() {
    const typed = keyFile === null ? { password } : { passwordAndFile: password };
    const damaged = await shell.mergeEarlierVaults(key === "kit" ? { kit } : typed);
    const message = damaged ? counted("earlier.damaged", damaged) : t("earlier.done");
    toasts.show({ message, failed: damaged > 0 });
    onclose();
  }
</script>

<Prompt
  title={t("earlier.title")}
  lead={t("earlier.lead")}
  action={t("earlier.submit")}
  {submission}
  onsubmit={() => submission.run(merge)}
  {onclose}
>
  <Choice
    label={t("earlier.with")}
    options={[
      { value: "password", label: t("earlier.withPassword") },
      { value: "kit", label: t("recovery.kit") },
    ]}
    value={key}
    onchange={(chosen) => (key = chosen)}
  />
  {#if key === "kit"}
    <KitField error={submission.error("kit")} bind:value={kit} />
  {:else}
    <PasswordField
      name="password"
      label={t("earlier.password")}
      error={submission.error("password")}
      data-start
      bind:value={password}
    />
    <OtherKeyFile name={keyFile} onchange={(name) => (keyFile = name)} />
  {/if}
</Prompt>

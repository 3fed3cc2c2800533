<!-- Asks for the master password that was set on another device. -->
<script lang="ts">
  import KeyRound from "@lucide/svelte/icons/key-round";
  import KeyFile from "$lib/account/KeyFile.svelte";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import Banner from "$lib/components/feedback/Banner.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";
  import { Submission } from "$lib/state/submission.svelte";

  // The dialog must not take the keyboard from someone who is typing.
  let asking = $state(
    navigation.view.name !== "editor" && !document.querySelector("[role=dialog]"),
  );
  let password = $state("");
  const submission = new Submission({ wrong_password: "password" });

  async function give() {
    await shell.giveNewPassword(password);
    close();
  }

  function close() {
    asking = false;
    password = "";
  }
</script>

<Banner
  icon={KeyRound}
  label={t("changed.title")}
  text={t("changed.banner")}
  action={t("changed.enter")}
  onclick={() => (asking = true)}
/>
{#if asking}
  <Prompt
    title={t("changed.title")}
    lead={t("changed.lead")}
    action={t("changed.submit")}
    {submission}
    onsubmit={() => submission.run(give)}
    onclose={close}
  >
    <PasswordField
      name="password"
      label={t("account.newPassword")}
      error={submission.error("password")}
      data-start
      bind:value={password}
    />
    <KeyFile />
  </Prompt>
{/if}

<script lang="ts">
  import NewPassword from "$lib/account/NewPassword.svelte";
  import Note from "$lib/components/Note.svelte";
  import PasswordField from "$lib/components/PasswordField.svelte";
  import Prompt from "$lib/components/Prompt.svelte";
  import Switch from "$lib/components/Switch.svelte";
  import type { NextKeyFile } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import OtherKeyFile from "./OtherKeyFile.svelte";

  interface Props {
    /** The vault has an account, and so perhaps other devices. */
    linked: boolean;
    rotate?: boolean;
    onclose: () => void;
  }

  let { linked, rotate = false, onclose }: Props = $props();
  let current = $state("");
  let password = $state("");
  let keyFile = $state(session.overview.value?.preferences.keyFile ?? null);
  let next = $state<NextKeyFile>("same");
  let newPassword = $state<{ confirm: () => boolean }>();
  const submission = new Submission({
    wrong_password: "current",
    master_password_length: "password",
  });

  async function change() {
    if (!newPassword?.confirm()) return;
    await shell.changePassword(current, password, rotate, next);
    await session.refresh();
    toasts.show({ message: t(rotate ? "passwd.rotated" : "passwd.done") });
    onclose();
  }
</script>

<Prompt
  title={t("passwd.title")}
  action={t("passwd.submit")}
  {submission}
  onsubmit={() => submission.run(change)}
  {onclose}
>
  <PasswordField
    name="current"
    label={t("passwd.current")}
    error={submission.error("current")}
    data-start
    bind:value={current}
  />
  <NewPassword
    replacing
    error={submission.error("password")}
    bind:password
    bind:this={newPassword}
  />
  <OtherKeyFile
    name={keyFile}
    fresh
    onchange={(name) => ([keyFile, next] = [name, name === null ? "none" : "picked"])}
  />
  {#if next === "picked"}<Note text={t("keyFile.caution")} />{/if}
  <Switch
    label={t(linked ? "passwd.rotate" : "passwd.rotateLocal")}
    text={t(linked ? "passwd.rotate.text" : "passwd.rotateLocal.text")}
    bind:on={rotate}
  />
</Prompt>

<script lang="ts">
  import KeepCredentials from "$lib/account/KeepCredentials.svelte";
  import NewPassword from "$lib/account/NewPassword.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Loaded from "$lib/components/feedback/Loaded.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import Switch from "$lib/components/forms/Switch.svelte";
  import type { CredentialView, NextKeyFile } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import NewKit from "../kit/NewKit.svelte";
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
  let kept = $state<string[]>([]);
  let step = $state<"change" | "kitEnded" | "newKit">("change");
  const credentials = new Latest<CredentialView[]>();
  const loadCredentials = () => credentials.load(shell.listCredentials);
  const stage = $derived(session.overview.value?.stage);
  const vault = $derived(stage?.name === "unlocked" ? stage : undefined);
  const submission = new Submission({
    wrong_password: "current",
    master_password_length: "password",
  });

  $effect(() => {
    if (rotate && linked) void loadCredentials();
  });

  async function change() {
    if (!newPassword?.confirm()) return;
    const endsKit = rotate && vault?.recovery.kit;
    await shell.changePassword(current, password, rotate, next, kept);
    await session.refresh();
    toasts.show({ message: t(rotate ? "passwd.rotated" : "passwd.done") });
    if (endsKit) step = "kitEnded";
    else onclose();
  }
</script>

{#if step === "kitEnded"}
  <Modal title={t("kit.ended")} {onclose}>
    <p class="muted">{t("kit.ended.text")}</p>
    <div class="actions">
      <Button onclick={onclose}>{t("removal.later")}</Button>
      <Button kind="primary" data-start onclick={() => (step = "newKit")}>
        {t("kit.replace")}
      </Button>
    </div>
  </Modal>
{:else if step === "newKit"}
  <NewKit account={vault?.account ?? null} replacing={false} {password} {onclose} />
{:else}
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
    {#if rotate && linked}
      <Loaded latest={credentials} onretry={loadCredentials}>
        {#snippet children(listed)}<KeepCredentials credentials={listed} bind:kept />{/snippet}
      </Loaded>
    {/if}
  </Prompt>
{/if}

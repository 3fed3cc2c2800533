<!-- The mailed code, the new master password, and where the vault's key is to come from. -->
<script lang="ts">
  import { untrack } from "svelte";
  import CodeField from "$lib/account/CodeField.svelte";
  import { codeFields, kitFields, secondFields } from "$lib/account/fields";
  import KeepCredentials from "$lib/account/KeepCredentials.svelte";
  import NewPassword from "$lib/account/NewPassword.svelte";
  import RecoverySwitch from "$lib/account/RecoverySwitch.svelte";
  import { SecondStep } from "$lib/account/second-step.svelte";
  import SecondFactor from "$lib/account/SecondFactor.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Form from "$lib/components/forms/Form.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import { takeFocus } from "$lib/focus";
  import type { CredentialView, SecondForm, WaysIn } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import KitField from "../kit/KitField.svelte";
  import ResetKeyFile from "./ResetKeyFile.svelte";
  import WayChoice, { type Way } from "./WayChoice.svelte";

  let { server, email, here }: { server: string; email: string; here?: WaysIn } = $props();
  let code = $state("");
  let password = $state("");
  let kit = $state("");
  let way = $state<Way>(untrack(() => (here?.thisDevice ? "thisDevice" : "kit")));
  // A device whose recovery was off keeps it off.
  let recovery = $state(untrack(() => here?.thisDevice ?? true));
  let credentials = $state.raw<CredentialView[]>();
  let kept = $state<string[]>([]);
  let resent = $state(false);
  let newPassword = $state<{ confirm: () => boolean }>();
  const step = new SecondStep();
  const submission = new Submission({
    ...codeFields,
    ...kitFields,
    ...secondFields,
    master_password_length: "password",
  });

  async function reset() {
    if (!newPassword?.confirm()) return;
    await step.passes(finish);
  }

  /** Stops once, if there are passkeys or API keys to choose from: only the code reveals them. */
  async function finish(second: SecondForm) {
    const source = way === "kit" ? { kit } : way;
    const form = { server, email, code, password, recovery, kept, second, way: source };
    if (!credentials) {
      credentials = await shell.listResetCredentials(form);
      if (credentials.length > 0) return;
    }
    await shell.finishReset(form);
    await session.refresh();
    toasts.show({ message: t(way === "empty" ? "reset.doneEmpty" : "reset.done") });
  }

  async function resend() {
    resent = false;
    await shell.requestReset(server, email);
    resent = true;
    document.querySelector<HTMLElement>("[name=code]")?.focus();
  }
</script>

<Form onsubmit={() => submission.run(reset)} error={submission.error()}>
  <CodeField {resent} error={submission.error("code")} bind:value={code} />
  <NewPassword
    replacing
    known={[email]}
    error={submission.error("password")}
    bind:password
    bind:this={newPassword}
  />
  <ResetKeyFile />
  <WayChoice thisDevice={here?.thisDevice ?? false} bind:way />
  {#if way === "kit"}
    <KitField error={submission.error("kit")} bind:value={kit} />
  {:else if way === "empty"}
    <Note text={t("reset.emptyWarning")} />
    <p class="muted small">{t("reset.emptyKept")}</p>
  {/if}
  {#if !here}<RecoverySwitch bind:on={recovery} />{/if}
  <SecondFactor
    {step}
    error={submission.error("secondFactor")}
    onsubmit={() => submission.run(reset)}
  />
  {#if credentials?.length}
    <div class="stack" tabindex="-1" {@attach takeFocus}>
      <KeepCredentials {credentials} bind:kept />
    </div>
  {/if}

  {#snippet actions()}
    <!-- Not a submit button when it empties the vault: Enter in a field must not do that. -->
    {#if way === "empty"}
      <Button kind="danger" busy={submission.busy} onclick={() => submission.run(reset)}>
        {t("reset.submitEmpty")}
      </Button>
    {:else}
      <Button type="submit" kind="primary" busy={submission.busy}>{t("reset.submit")}</Button>
    {/if}
    <Button kind="quiet" onclick={() => submission.run(resend)}>{t("verify.resend")}</Button>
  {/snippet}
</Form>

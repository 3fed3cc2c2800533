<!-- Makes a recovery kit, for whoever knows the master password, and shows it once. It takes the
     place of the old kit only when its owner says that she has it. -->
<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Printer from "@lucide/svelte/icons/printer";
  import { onMount } from "svelte";
  import Alert from "$lib/components/feedback/Alert.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import type { AccountView, KitView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import KitKey from "./KitKey.svelte";
  import KitPage from "./KitPage.svelte";

  interface Props {
    account: AccountView | null;
    replacing: boolean;
    /** The master password, if it has just been typed. */
    password?: string;
    onclose: () => void;
  }

  let { account, replacing, password = "", onclose }: Props = $props();
  let kit = $state.raw<KitView>();
  let step = $state<"showing" | "leaving" | "unconfirmed">("showing");
  const submission = new Submission({ wrong_password: "password" });

  onMount(() => {
    if (password) void submission.run(make);
  });

  async function make() {
    kit = await shell.makeKit(password);
    password = "";
  }

  async function save() {
    if (await shell.saveKit(t("kit.name"))) toasts.show({ message: t("kit.saved") });
  }

  async function activate() {
    const confirmed = await shell.activateKit();
    await session.refresh();
    if (!confirmed) return void (step = "unconfirmed");
    toasts.show({ message: t("kit.active") });
    onclose();
  }

  function leave() {
    if (!submission.busy) step = "leaving";
  }

  function discard() {
    void toasts.attempt(shell.forgetKit);
    onclose();
  }
</script>

{#if step === "unconfirmed"}
  <Modal title={t("kit.title")} {onclose}>
    <Note text={t("kit.unconfirmed")} />
    <Button kind="primary" data-start onclick={onclose}>{t("action.done")}</Button>
  </Modal>
{:else if step === "leaving"}
  <Modal title={t("kit.discard.title")} onclose={() => (step = "showing")}>
    <p class="muted">{t(replacing ? "kit.discard.keepsOld" : "kit.discard.leavesNone")}</p>
    <div class="actions">
      <Button data-start onclick={() => (step = "showing")}>{t("action.back")}</Button>
      <Button kind="danger" onclick={discard}>{t("kit.discard")}</Button>
    </div>
  </Modal>
{:else if kit}
  <Modal title={t("kit.title")} onclose={leave}>
    <p class="muted">{t("kit.keep")}</p>
    <KitKey {kit} />
    <div class="ways">
      {#if !session.phone}<Button icon={Printer} onclick={() => print()}>
          {t("kit.print")}
        </Button>{/if}
      <Button icon={Download} onclick={() => submission.run(save)}>{t("kit.save")}</Button>
    </div>
    <Note text={t(replacing ? "kit.notYet.replacing" : "kit.notYet")} />
    <Alert message={submission.error()} />
    <Button kind="primary" busy={submission.busy} onclick={() => submission.run(activate)}>
      {t("kit.activate")}
    </Button>
  </Modal>
  <KitPage {kit} {account} />
{:else}
  <Prompt
    title={t("kit.make")}
    lead={t("kit.lead")}
    action={t("kit.submit")}
    {submission}
    onsubmit={() => submission.run(make)}
    {onclose}
  >
    {#if replacing}<Note text={t("kit.replaces")} />{/if}
    <PasswordField
      name="password"
      label={t("account.masterPassword")}
      error={submission.error("password")}
      data-start
      bind:value={password}
    />
  </Prompt>
{/if}

<style>
  .ways {
    display: grid;
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    gap: var(--space-2);
  }
</style>

<!-- Makes a recovery kit, for whoever knows the master password, and shows it once. -->
<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Printer from "@lucide/svelte/icons/printer";
  import Alert from "$lib/components/Alert.svelte";
  import Button from "$lib/components/Button.svelte";
  import Modal from "$lib/components/Modal.svelte";
  import Note from "$lib/components/Note.svelte";
  import PasswordField from "$lib/components/PasswordField.svelte";
  import Prompt from "$lib/components/Prompt.svelte";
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
    onclose: () => void;
  }

  let { account, replacing, onclose }: Props = $props();
  let password = $state("");
  let kit = $state.raw<KitView>();
  const submission = new Submission({ wrong_password: "password" });

  async function make() {
    kit = await shell.makeKit(password);
    password = "";
    await session.refresh();
  }

  async function save() {
    if (await shell.saveKit(t("kit.name"))) toasts.show({ message: t("kit.saved") });
  }

  function finish() {
    void toasts.attempt(shell.forgetKit);
    onclose();
  }
</script>

{#if kit}
  <Modal title={t("kit.title")} onclose={finish}>
    <p class="muted">{t("kit.keep")}</p>
    {#if !kit.confirmed}<Note text={t("kit.unconfirmed")} />{/if}
    <KitKey {kit} />
    <Alert message={submission.error()} />
    <div class="ways">
      {#if !session.phone}<Button icon={Printer} onclick={() => print()}>
          {t("kit.print")}
        </Button>{/if}
      <Button icon={Download} busy={submission.busy} onclick={() => submission.run(save)}>
        {t("kit.save")}
      </Button>
    </div>
    <Button kind="primary" onclick={finish}>{t("action.done")}</Button>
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

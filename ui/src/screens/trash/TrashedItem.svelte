<!-- An item in the trash: how long it has left, and the two ways out. -->
<script lang="ts">
  import Trash from "@lucide/svelte/icons/trash";
  import ArrowLeft from "@lucide/svelte/icons/arrow-left";
  import Button from "$lib/components/buttons/Button.svelte";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import Message from "$lib/components/feedback/Message.svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import type { OwnerView } from "$lib/generated/types";
  import { counted, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import { vault } from "$lib/state/vault.svelte";
  import { wide } from "../vault/layout";

  interface Props {
    id: string;
    name: string;
    daysLeft: number;
    /** The item that it goes back to, if it is a removed attachment. */
    owner: OwnerView | null;
  }

  let { id, name, daysLeft, owner }: Props = $props();
  const item = $derived(owner?.name ?? t("item.untitled"));
  const text = $derived(
    [owner && t("trash.file", { item }), counted("trash.erasedIn", daysLeft)]
      .filter(Boolean)
      .join(" "),
  );
  let asking = $state(false);
  const submission = new Submission();
  const back = () => navigation.go({ name: "list" });

  async function restore() {
    await shell.restoreItems([id]);
    toasts.show({
      message: owner ? t("trash.file.restored", { name, item }) : t("trash.restored", { name }),
    });
    if (navigation.shownSmartList === "trash") back();
    else if (owner) navigation.go({ name: "item", id: owner.id });
    await vault.refresh();
  }

  async function erase() {
    await shell.eraseItem(id);
    toasts.show({ message: t("trash.erased", { name }) });
    back();
    await vault.refresh();
  }
</script>

{#if !wide.current}
  <div class="back"><IconButton icon={ArrowLeft} label={t("action.back")} onclick={back} /></div>
{/if}
<Message icon={Trash} title={t("trash.item", { name })} {text}>
  <div class="actions">
    <Button kind="primary" onclick={() => toasts.attempt(restore)}>{t("item.restore")}</Button>
    <Button kind="danger" onclick={() => (asking = true)}>{t("trash.erase")}</Button>
  </div>
</Message>

{#if asking}
  <Prompt
    title={t("trash.erase.title")}
    lead={t("trash.erase.lead", { name })}
    action={t("trash.erase")}
    danger
    {submission}
    onsubmit={() => submission.run(erase)}
    onclose={() => (asking = false)}
  />
{/if}

<style>
  .back {
    position: absolute;
    padding: var(--space-4);
  }

  .actions {
    justify-content: center;
  }
</style>

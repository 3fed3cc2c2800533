<!-- Signing in by QR code: find the code, then ask the user. A dropped image starts it too. -->
<script lang="ts">
  import ImageDown from "@lucide/svelte/icons/image-down";
  import MailWarning from "@lucide/svelte/icons/mail-warning";
  import UserPlus from "@lucide/svelte/icons/user-plus";
  import Button from "$lib/components/Button.svelte";
  import Message from "$lib/components/Message.svelte";
  import Modal from "$lib/components/Modal.svelte";
  import type { AccountView, Notice } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";
  import { session } from "$lib/state/session.svelte";
  import Confirm from "../confirm/Confirm.svelte";
  import { Scanner } from "./scanner.svelte";
  import Sources from "./Sources.svelte";

  let { account }: { account: AccountView | null } = $props();
  let dragging = $state(false);
  const scanner = new Scanner();

  $effect(() => shell.onNotice(hear));

  function hear(notice: Notice) {
    if (notice === "dragEntered") dragging = true;
    if (notice === "dragLeft" || notice === "fileDropped") dragging = false;
    if (notice !== "fileDropped") return;
    navigation.scanning = true;
    if (account?.verified) void scanner.read(shell.scanDropped);
  }

  function close() {
    navigation.scanning = false;
    scanner.reset();
  }

  function verify() {
    close();
    session.verifying = true;
  }

  function link() {
    close();
    navigation.go({ name: "settings" });
  }
</script>

{#if navigation.scanning}
  <Modal title={t(scanner.prompt ? "confirm.title" : "scan.title")} onclose={close}>
    {#if !account}
      <Message icon={UserPlus} title={t("scan.noAccount")} text={t("scan.noAccount.text")}>
        <Button kind="primary" onclick={link}>{t("scan.link")}</Button>
      </Message>
    {:else if !account.verified}
      <Message icon={MailWarning} title={t("scan.unverified")} text={t("scan.unverified.text")}>
        <Button kind="primary" onclick={verify}>{t("verify.title")}</Button>
      </Message>
    {:else if scanner.prompt}
      <Confirm prompt={scanner.prompt} {account} onagain={() => scanner.reset()} onclose={close} />
    {:else}
      <Sources {scanner} oncancel={close} />
    {/if}
  </Modal>
{/if}

{#if dragging}
  <div><Message icon={ImageDown} title={t("scan.drop")} /></div>
{/if}

<style>
  div {
    position: fixed;
    inset: var(--space-3);
    z-index: 1;
    display: grid;
    border: 2px dashed var(--accent-text);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--surface) 94%, transparent);
    pointer-events: none;
  }
</style>

<!-- A QR code for signing in, or for one-time codes: find it, then ask the user. A dropped image starts it too. -->
<script lang="ts">
  import ImageDown from "@lucide/svelte/icons/image-down";
  import Button from "$lib/components/Button.svelte";
  import Message from "$lib/components/Message.svelte";
  import Modal from "$lib/components/Modal.svelte";
  import Note from "$lib/components/Note.svelte";
  import type { AccountView, Notice } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";
  import { session } from "$lib/state/session.svelte";
  import Confirm from "../confirm/Confirm.svelte";
  import AddCodes from "./AddCodes.svelte";
  import { Scanner } from "./scanner.svelte";
  import Sources from "./Sources.svelte";

  const TITLES = { login: "confirm.title", codes: "codes.title" } as const;

  let { account }: { account: AccountView | null } = $props();
  let dragging = $state(false);
  const scanner = new Scanner();

  $effect(() => shell.onNotice(hear));

  function hear(notice: Notice) {
    if (notice === "dragEntered") dragging = true;
    if (["dragLeft", "imageDropped", "fileDropped"].includes(notice)) dragging = false;
    if (notice === "fileDropped" && !navigation.scanning) navigation.importing = { dropped: true };
    else if (notice === "imageDropped" || notice === "fileDropped") scanDropped();
  }

  function scanDropped() {
    navigation.scanning = true;
    void scanner.read(shell.scanDropped);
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
  {@const { prompt } = scanner}
  <Modal title={t(prompt ? TITLES[prompt.kind] : "scan.title")} onclose={close}>
    {#if prompt?.kind === "codes"}
      <AddCodes {prompt} onagain={() => scanner.reset()} onclose={close} />
    {:else if prompt && account}
      <Confirm {prompt} {account} onagain={() => scanner.reset()} onclose={close} />
    {:else}
      {#if !account}
        <Note text={t("scan.noAccount")}><Button onclick={link}>{t("scan.link")}</Button></Note>
      {:else if !account.verified}
        <Note text={t("scan.unverified")}>
          <Button onclick={verify}>{t("verify.title")}</Button>
        </Note>
      {/if}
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

<!-- A QR code for signing in, or for one-time codes: find it, then ask the user. A dropped image starts it too. -->
<script lang="ts">
  import ImageDown from "@lucide/svelte/icons/image-down";
  import { onMount } from "svelte";
  import Alert from "$lib/components/feedback/Alert.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Message from "$lib/components/feedback/Message.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import type { AccountView, Notice } from "$lib/generated/types";
  import { explain, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { navigation } from "$lib/state/navigation.svelte";
  import { onNotice } from "$lib/state/notices";
  import { session } from "$lib/state/session.svelte";
  import { restrictions } from "../account/restrictions.svelte";
  import Confirm from "../confirm/Confirm.svelte";
  import AddCodes from "./AddCodes.svelte";
  import { Scanner } from "./scanner.svelte";
  import Sources from "./Sources.svelte";

  const TITLES = { login: "confirm.title", codes: "codes.title" } as const;

  let { account }: { account: AccountView | null } = $props();
  let dragging = $state(false);
  let linked = $state(false);
  const scanner = new Scanner();

  onMount(() => void followLink());
  $effect(() => onNotice(hear));

  $effect(() => {
    if (restrictions.explains(scanner.failure)) close();
  });

  function hear(notice: Notice) {
    if (notice === "linkOpened") void followLink();
    if (notice === "dragEntered") dragging = true;
    if (["dragLeft", "imageDropped", "fileDropped"].includes(notice)) dragging = false;
    if (notice === "fileDropped" && !navigation.scanning) navigation.importing = { dropped: true };
    else if (notice === "imageDropped" || notice === "fileDropped") scanDropped();
  }

  function scanDropped() {
    navigation.scanning = true;
    void scanner.read(shell.scanDropped);
  }

  async function followLink() {
    const link = session.phone && (await shell.takeLink().catch(() => null));
    if (!link) return;
    scanner.reset();
    navigation.scanning = linked = true;
    await scanner.read(() => shell.scanLink(link));
  }

  function close() {
    navigation.scanning = linked = false;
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
      <Confirm
        {prompt}
        {account}
        onagain={linked ? undefined : () => scanner.reset()}
        onclose={close}
      />
    {:else if linked}
      {#if !scanner.failure}<p class="muted" role="status">{t("scan.reading")}</p>{/if}
      <Alert message={scanner.failure && explain(scanner.failure)} />
      <Button onclick={close}>{t("action.cancel")}</Button>
    {:else}
      {#if !account}
        <Note text={t("scan.noAccount")}><Button onclick={link}>{t("scan.link")}</Button></Note>
      {:else if !account.verified}
        <Note text={t("scan.unverified")}>
          <Button onclick={verify}>{t("verify.title")}</Button>
        </Note>
      {/if}
      <Sources
        {scanner}
        readers={{
          text: shell.scanText,
          image: shell.scanImage,
          frame: shell.scanFrame,
          clipboard: shell.scanClipboard,
        }}
        lead={t(session.phone ? "scan.leadPhone" : "scan.lead")}
        aim={t("camera.aim")}
        oncancel={close}
      />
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

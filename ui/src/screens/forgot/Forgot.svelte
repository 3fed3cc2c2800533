<!-- The ways back into the locked vault on this device, for someone who forgot its password. -->
<script lang="ts">
  import Archive from "@lucide/svelte/icons/archive";
  import LifeBuoy from "@lucide/svelte/icons/life-buoy";
  import LogIn from "@lucide/svelte/icons/log-in";
  import Mail from "@lucide/svelte/icons/mail";
  import MailCheck from "@lucide/svelte/icons/mail-check";
  import CentredPage from "$lib/components/layout/CentredPage.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import Tile from "$lib/components/buttons/Tile.svelte";
  import type { WaysIn } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";
  import KitReset from "./KitReset.svelte";
  import MailReset from "./MailReset.svelte";
  import SetAside from "./SetAside.svelte";

  interface Props {
    ways: WaysIn;
    unverified: boolean;
    onsignin: () => void;
    onback: () => void;
  }

  let { ways, unverified, onsignin, onback }: Props = $props();
  let way = $state<"mail" | "kit" | "aside">();
  const back = () => (way = undefined);
</script>

{#if way === "mail" && ways.server}
  <MailReset server={ways.server} here={ways} onback={back} />
{:else if way === "kit"}
  <KitReset linked={ways.server !== null} onback={back} />
{:else}
  <CentredPage title={t("forgot.title")} lead={t("forgot.why")} {onback}>
    <!-- The address may have been verified on another device since this one last synced. -->
    {#if unverified}
      <Tile
        icon={MailCheck}
        title={t("forgot.verify")}
        text={t("forgot.verify.text")}
        onclick={() => (session.verifying = true)}
      />
    {/if}
    {#if ways.server}
      <Tile
        icon={Mail}
        title={t("forgot.mail")}
        text={t("forgot.mail.text")}
        onclick={() => (way = "mail")}
      />
    {/if}
    {#if ways.kit}
      <Tile
        icon={LifeBuoy}
        title={t("forgot.kit")}
        text={t("forgot.kit.text")}
        onclick={() => (way = "kit")}
      />
    {/if}
    {#if ways.server}
      <Tile
        icon={LogIn}
        title={t("forgot.elsewhere")}
        text={t("forgot.elsewhere.text")}
        onclick={onsignin}
      />
    {:else if !ways.kit}
      <Note text={t("forgot.noWay")} />
    {/if}
    <Tile
      icon={Archive}
      title={t("forgot.aside")}
      text={t("forgot.aside.text")}
      onclick={() => (way = "aside")}
    />
    <p class="muted small">{t("forgot.try")}</p>
  </CentredPage>
  {#if way === "aside"}<SetAside onclose={back} />{/if}
{/if}

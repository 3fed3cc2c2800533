<!-- What stands between a stolen password or mailbox and the account, and the requests that wait at it. -->
<script lang="ts">
  import ExternalLink from "@lucide/svelte/icons/external-link";
  import RefreshCw from "@lucide/svelte/icons/refresh-cw";
  import Button from "$lib/components/buttons/Button.svelte";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import Loaded from "$lib/components/feedback/Loaded.svelte";
  import PageHeading from "$lib/components/layout/PageHeading.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import Section from "$lib/components/layout/Section.svelte";
  import type { Ending, SecurityView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import AddFactor from "./AddFactor.svelte";
  import EndButton from "./EndButton.svelte";
  import Reauthenticate from "./Reauthenticate.svelte";
  import ShownOnce from "./ShownOnce.svelte";
  import { lastUse, line, when } from "./wording";

  let { onback }: { onback: () => void } = $props();
  let dialog = $state<"authenticator" | "sms" | "codes">();
  let removing = $state.raw<{ name: string; ending: Ending }>();
  let codes = $state.raw<string[]>([]);
  const security = new Latest<SecurityView>();
  const load = () => security.load(shell.viewSecurity);
  const act = (action: () => Promise<unknown>) => toasts.attempt(() => action().then(load));

  function close(recoveryCodes: string[] = []) {
    dialog = removing = undefined;
    codes = recoveryCodes;
    void load();
  }

  void load();
</script>

<div class="page stack">
  <PageHeading title={t("security.title")} lead={t("security.lead")} {onback} />
  <Loaded latest={security} onretry={load}>
    {#snippet children({ profile, factors, passkeys, approvals })}
      {#if factors.factors.length > 0}
        <Section title={t("approvals.title")}>
          {#each approvals as { id, purpose, number, asker, ip, created } (id)}
            <Row
              label="{number} · {t(`approvals.${purpose}`)}"
              text={line(asker, ip, when(created))}
            >
              <div class="actions">
                <Button onclick={() => act(() => shell.endEntry({ request: id }))}>
                  {t("confirm.deny")}
                </Button>
                {#if purpose !== "other"}
                  <Button onclick={() => act(() => shell.approveRequest(id))}>
                    {t("confirm.approve")}
                  </Button>
                {/if}
              </div>
            </Row>
          {/each}
          <Row label={t(approvals.length ? "approvals.caution" : "approvals.none")}>
            <IconButton icon={RefreshCw} label={t("approvals.refresh")} onclick={load} />
          </Row>
        </Section>
      {/if}

      <Section title={t("factor.title")}>
        {#each factors.factors as { id, kind, name, lastUsed } (id)}
          <Row label={name} text={line(t(`factor.${kind}`), lastUse(lastUsed))}>
            <EndButton {name} onclick={() => (removing = { name, ending: { factor: id } })} />
          </Row>
        {:else}
          <Row label={t("factor.none")} text={t("factor.none.text")} />
        {/each}
        <div class="actions adding">
          <Button onclick={() => (dialog = "authenticator")}>
            {t("factor.add.authenticator")}
          </Button>
          {#if profile.offersSms}<Button onclick={() => (dialog = "sms")}>
              {t("factor.add.sms")}
            </Button>{/if}
        </div>
        {#if factors.factors.length > 0}
          <Row
            label={t("codes.recovery")}
            text={t("codes.left", { count: factors.recoveryCodesLeft })}
          >
            <Button onclick={() => (dialog = "codes")}>{t("codes.replace")}</Button>
          </Row>
        {/if}
      </Section>

      <Section title={t("passkeys.title")}>
        {#each passkeys as { id, name, lastUsed } (id)}
          <Row label={name} text={lastUse(lastUsed)}>
            <EndButton {name} onclick={() => (removing = { name, ending: { passkey: id } })} />
          </Row>
        {/each}
        <Row label={t("passkeys.add")} text={t("passkeys.add.text")}>
          <Button icon={ExternalLink} onclick={() => toasts.attempt(shell.openPortal)}>
            {t("passkeys.open")}
          </Button>
        </Row>
      </Section>
    {/snippet}
  </Loaded>
</div>

{#if dialog === "codes"}
  <Reauthenticate
    title={t("codes.replace")}
    lead={t("codes.replace.lead")}
    action={t("proof.continue")}
    onproved={async () => close((await shell.replaceRecoveryCodes()).codes)}
    onclose={() => close()}
  />
{:else if dialog}
  <AddFactor kind={dialog} onadded={close} onclose={() => close()} />
{:else if removing}
  {@const { name, ending } = removing}
  <Reauthenticate
    title={t("devices.remove", { name })}
    lead={t("proof.lead")}
    action={t("factor.remove")}
    danger
    onproved={() => shell.endEntry(ending).then(() => close())}
    onclose={() => close()}
  />
{:else if codes.length > 0}
  <ShownOnce
    title={t("codes.recovery")}
    lead={t("codes.recovery.lead")}
    lines={codes}
    onclose={() => (codes = [])}
  />
{/if}

<style>
  .adding {
    justify-content: flex-start;
    padding: var(--space-3) var(--space-4);
  }
</style>

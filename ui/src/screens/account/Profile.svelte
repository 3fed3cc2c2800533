<!-- What the server knows about its user, and the ways to take that away. -->
<script lang="ts">
  import Button from "$lib/components/buttons/Button.svelte";
  import Form from "$lib/components/forms/Form.svelte";
  import Loaded from "$lib/components/feedback/Loaded.svelte";
  import PageHeading from "$lib/components/layout/PageHeading.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import Section from "$lib/components/layout/Section.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import type { Profile } from "$lib/generated/types";
  import { inLanguage, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { Submission } from "$lib/state/submission.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import Reauthenticate from "./Reauthenticate.svelte";
  import RemoveAccount from "./RemoveAccount.svelte";

  let { onback }: { onback: () => void } = $props();
  let dialog = $state<"download" | "remove">();
  let name = $state<string>();
  const typed = $state<Record<string, string>>({});
  const profile = new Latest<Profile>();
  const load = () => profile.load(shell.viewProfile);
  const close = () => (dialog = undefined);
  const submission = new Submission({ malformed_name: "name" });

  async function save(current: Profile) {
    await shell.changeProfile(name ?? current.name, typed);
    toasts.show({ message: t("profile.saved") });
  }

  async function download() {
    if (await shell.downloadAccount()) toasts.show({ message: t("profile.downloaded") });
    close();
  }

  void load();
</script>

<div class="page stack">
  <PageHeading title={t("profile.title")} lead={t("profile.lead")} {onback} />
  <Loaded latest={profile} onretry={load}>
    {#snippet children(current)}
      <Form onsubmit={() => submission.run(() => save(current))} error={submission.error()}>
        <TextField
          name="name"
          label={t("account.name")}
          error={submission.error("name")}
          bind:value={() => name ?? current.name, (text) => (name = text)}
        />
        {#each current.attributes as attribute (attribute.name)}
          <TextField
            label={inLanguage(attribute)}
            hint={attribute.editable ? undefined : t("profile.readOnly")}
            readonly={!attribute.editable}
            maxlength={100}
            bind:value={
              () => typed[attribute.name] ?? attribute.value,
              (text) => (typed[attribute.name] = text)
            }
          />
        {/each}
        {#snippet actions()}
          <div class="actions">
            <Button type="submit" kind="primary" busy={submission.busy}>{t("profile.save")}</Button>
          </div>
        {/snippet}
      </Form>
      <Section title={t("profile.data")}>
        <Row label={t("profile.download")} text={t("profile.download.text")}>
          <Button onclick={() => (dialog = "download")}>{t("profile.download.go")}</Button>
        </Row>
        <Row label={t("leave.title")} text={t("leave.text")}>
          <Button kind="danger" onclick={() => (dialog = "remove")}>{t("leave.open")}</Button>
        </Row>
      </Section>
    {/snippet}
  </Loaded>
</div>

{#if dialog === "download"}
  <Reauthenticate
    title={t("profile.download")}
    lead={t("proof.lead")}
    action={t("proof.continue")}
    onproved={download}
    onclose={close}
  />
{:else if dialog === "remove"}
  <RemoveAccount ondone={onback} onclose={close} />
{/if}

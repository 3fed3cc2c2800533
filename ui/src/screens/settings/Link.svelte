<!-- Gives a local vault an account: a new one, or one that exists. -->
<script lang="ts">
  import SignInForm from "$lib/account/SignInForm.svelte";
  import SignUpForm from "$lib/account/SignUpForm.svelte";
  import Button from "$lib/components/Button.svelte";
  import Modal from "$lib/components/Modal.svelte";
  import Row from "$lib/components/Row.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";
  import TermsText from "../terms/TermsText.svelte";

  let { server, termsAccepted }: { server: string; termsAccepted: number | null } = $props();
  let way = $state<"signUp" | "signIn">();
  const close = () => (way = undefined);
</script>

<Row label={t("link.title")} text={t("link.text")}>
  <div class="actions">
    <Button kind="primary" onclick={() => (way = "signUp")}>{t("start.signUp")}</Button>
    <Button onclick={() => (way = "signIn")}>{t("start.signIn")}</Button>
  </div>
</Row>

{#if way && termsAccepted === null}
  <!-- A vault that the command line made has not been through the first start. -->
  <Modal title={t("terms.title")} onclose={close}>
    <TermsText />
    <Button kind="primary" onclick={() => session.prefer("termsAccepted")}>
      {t("terms.accept")}
    </Button>
  </Modal>
{:else if way}
  <Modal title={t(`${way}.title`)} onclose={close}>
    <p class="muted">{t(`link.${way}`)}</p>
    {#if way === "signUp"}
      <SignUpForm {server} linking />
    {:else}
      <SignInForm {server} />
    {/if}
  </Modal>
{/if}

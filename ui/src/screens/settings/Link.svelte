<!-- Gives a local vault an account: a new one, or one that exists. -->
<script lang="ts">
  import SignInForm from "$lib/account/SignInForm.svelte";
  import SignUpForm from "$lib/account/SignUpForm.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Modal from "$lib/components/dialogs/Modal.svelte";
  import Note from "$lib/components/feedback/Note.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import TermsText from "../terms/TermsText.svelte";

  interface Props {
    server: string;
    termsAccepted: number | null;
    /** It opens this vault's own key, which joining an account leaves behind. */
    hasKit: boolean;
  }

  let { server, termsAccepted, hasKit }: Props = $props();
  let way = $state<"signUp" | "signIn">();
  const close = () => (way = undefined);

  function tellOfKit() {
    if (hasKit) toasts.show({ message: t("kit.leftBehind") });
  }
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
      {#if hasKit}<Note text={t("kit.willBeLeft")} />{/if}
      <SignInForm {server} ondone={tellOfKit} />
    {/if}
  </Modal>
{/if}

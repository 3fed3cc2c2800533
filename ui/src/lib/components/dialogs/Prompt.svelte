<!-- A dialog that asks for one thing: a few fields, or just a yes. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { t } from "../../i18n/index.svelte";
  import Button from "../buttons/Button.svelte";
  import Form from "../forms/Form.svelte";
  import Modal from "./Modal.svelte";

  interface Props {
    title: string;
    lead?: string;
    /** The words on the button that goes ahead. */
    action: string;
    /** Going ahead loses something. */
    danger?: boolean;
    submission: { busy: boolean; error: () => string | undefined };
    onsubmit: () => void;
    onclose: () => void;
    children?: Snippet;
  }

  let { title, lead, action, danger, submission, onsubmit, onclose, children }: Props = $props();

  /** What is under way cannot be called back, so the dialog stays to say how it ended. */
  function close() {
    if (!submission.busy) onclose();
  }
</script>

<Modal {title} onclose={close}>
  {#if lead}<p class="muted">{lead}</p>{/if}
  <Form {onsubmit} error={submission.error()}>
    {@render children?.()}

    {#snippet actions()}
      <div class="actions">
        <Button onclick={close}>{t("action.cancel")}</Button>
        <Button type="submit" kind={danger ? "danger" : "primary"} busy={submission.busy}>
          {action}
        </Button>
      </div>
    {/snippet}
  </Form>
</Modal>

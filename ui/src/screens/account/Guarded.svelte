<!-- A dialog for a change that needs fresh proof: it asks for the master password first. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import PasswordField from "$lib/components/PasswordField.svelte";
  import Prompt from "$lib/components/Prompt.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";

  interface Props {
    title: string;
    lead: string;
    action: string;
    danger?: boolean;
    onproved: () => Promise<unknown>;
    onclose: () => void;
    children?: Snippet;
  }

  let { onproved, children, ...rest }: Props = $props();
  let password = $state("");
  const submission = new Submission({ wrong_password: "password" });

  async function prove() {
    await shell.giveFreshProof(password);
    await onproved();
  }
</script>

<Prompt {...rest} {submission} onsubmit={() => submission.run(prove)}>
  {@render children?.()}
  <PasswordField
    name="password"
    label={t("account.masterPassword")}
    error={submission.error("password")}
    data-start={children ? undefined : true}
    bind:value={password}
  />
</Prompt>

<!-- A dialog for a change that an unlocked window is not proof enough for. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import PasswordField from "../components/forms/PasswordField.svelte";
  import Prompt from "../components/dialogs/Prompt.svelte";
  import { t } from "../i18n/index.svelte";
  import { Submission } from "../state/submission.svelte";

  interface Props {
    title: string;
    lead: string;
    action: string;
    danger?: boolean;
    /** Makes the change, and lets Rust judge the master password. */
    onpassword: (password: string) => Promise<unknown>;
    onclose: () => void;
    /** They come before the password, and one of them takes the focus. */
    children?: Snippet;
  }

  let { onpassword, children, ...rest }: Props = $props();
  let password = $state("");
  const submission = new Submission({ wrong_password: "password" });
</script>

<Prompt {...rest} {submission} onsubmit={() => submission.run(() => onpassword(password))}>
  {@render children?.()}
  <PasswordField
    name="password"
    label={t("account.masterPassword")}
    error={submission.error("password")}
    data-start={children ? undefined : true}
    bind:value={password}
  />
</Prompt>

<!-- A dialog for a change that needs fresh proof: it asks for the master password first. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import PasswordPrompt from "$lib/account/PasswordPrompt.svelte";
  import * as shell from "$lib/shell";

  interface Props {
    title: string;
    lead: string;
    action: string;
    danger?: boolean;
    onproved: () => Promise<unknown>;
    onclose: () => void;
    children?: Snippet;
  }

  let { onproved, ...rest }: Props = $props();

  async function prove(password: string) {
    await shell.giveFreshProof(password);
    await onproved();
  }
</script>

<PasswordPrompt {...rest} onpassword={prove} />

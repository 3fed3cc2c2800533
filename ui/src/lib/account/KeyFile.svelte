<!-- The key file that goes with the master password. Rust remembers where it is. -->
<script lang="ts">
  import Button from "../components/buttons/Button.svelte";
  import { t } from "../i18n/index.svelte";
  import * as shell from "../shell";
  import { session } from "../state/session.svelte";
  import { toasts } from "../state/toasts.svelte";
  import KeyFileName from "./KeyFileName.svelte";

  async function pick() {
    await toasts.attempt(shell.pickKeyFile);
    await session.refresh();
  }
</script>

<KeyFileName
  name={session.overview.value?.preferences.keyFile ?? null}
  onremove={() => session.prefer("noKeyFile")}
>
  <Button kind="quiet" onclick={pick}>{t("keyFile.have")}</Button>
</KeyFileName>

<!-- Chooses the screen from where the user stands. -->
<script lang="ts">
  import { goBack } from "$lib/back";
  import LoadFailure from "$lib/components/feedback/LoadFailure.svelte";
  import Toasts from "$lib/components/feedback/Toasts.svelte";
  import type { FailureCode } from "$lib/generated/types";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import Damaged from "./screens/forgot/Damaged.svelte";
  import { Camera } from "./screens/scan/camera.svelte";
  import FirstStart from "./screens/start/FirstStart.svelte";
  import SyncTrouble from "./screens/sync/SyncTrouble.svelte";
  import LockWarning from "./screens/unlock/LockWarning.svelte";
  import Locked from "./screens/unlock/Locked.svelte";
  import Workspace from "./screens/vault/Workspace.svelte";
  import VerifyBanner from "./screens/verify/VerifyBanner.svelte";

  const overview = $derived(session.overview.value);
  const refresh = () => void session.refresh();

  void session.refresh().then(() => session.phone && Camera.closeLeftOver());
  $effect(() => shell.onNotice((notice) => notice === "statusChanged" && refresh()));
  $effect(() => shell.onNotice((notice) => notice === "back" && goBack()));
</script>

{#snippet failure(code: FailureCode, onretry: () => void)}
  <main>
    <h1 class="spoken-only">SuperID</h1>
    <LoadFailure {code} {onretry} />
  </main>
{/snippet}

{#if overview}
  {@const { stage, lockWarning, preferences } = overview}
  {#if lockWarning}<LockWarning {lockWarning} />{/if}
  {#if stage.name === "empty"}
    <FirstStart {preferences} />
  {:else if stage.name === "unreadable" && stage.why === "damaged_file"}
    <Damaged />
  {:else if stage.name === "unreadable"}
    <!-- Locking starts afresh from the file, whether or not it was open. -->
    {@render failure(stage.why, shell.lock)}
  {:else if stage.name === "locked"}
    {#if stage.unverified}<VerifyBanner />{/if}
    <Locked unverified={stage.unverified} byHand={stage.byHand} />
  {:else}
    {#if stage.account?.verified === false}<VerifyBanner needsAddress={!stage.account.email} />{/if}
    {#if stage.account}
      <SyncTrouble
        account={stage.account}
        sync={stage.sync}
        serverFaults={stage.serverFaults}
        recovery={stage.recovery}
      />
    {/if}
    <Workspace {overview} account={stage.account} sync={stage.sync} recovery={stage.recovery} />
  {/if}
{:else if session.overview.failure}
  {@render failure(session.overview.failure, refresh)}
{/if}
<Toasts />

<style>
  main {
    margin: auto;
  }
</style>

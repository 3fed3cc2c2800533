<!-- A locked vault: its password, or one of the other ways in. -->
<script lang="ts">
  import SignInForm from "$lib/account/SignInForm.svelte";
  import CentredPage from "$lib/components/layout/CentredPage.svelte";
  import type { WaysIn } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { session } from "$lib/state/session.svelte";
  import { toasts } from "$lib/state/toasts.svelte";
  import Forgot from "../forgot/Forgot.svelte";
  import Verify from "../verify/Verify.svelte";
  import Unlock from "./Unlock.svelte";

  type Detour = "forgot" | "signIn";

  let { unverified, byHand }: { unverified: boolean; byHand: boolean } = $props();
  let detour = $state.raw<{ name: Detour; ways: WaysIn }>();
  const back = () => (detour = undefined);

  function take(name: Detour) {
    void toasts.attempt(async () => (detour = { name, ways: await shell.waysIn() }));
  }
</script>

{#if detour?.name === "forgot"}
  <Forgot ways={detour.ways} {unverified} onsignin={() => take("signIn")} onback={back} />
{:else if detour?.ways.server}
  <CentredPage title={t("rejoin.title")} lead={t("rejoin.lead")} onback={back}>
    <SignInForm server={detour.ways.server} recovery={detour.ways.thisDevice} />
  </CentredPage>
{:else}
  <Unlock {byHand} onforgot={() => take("forgot")} onsignin={() => take("signIn")} />
{/if}
{#if session.verifying}<Verify email={null} locked />{/if}

<!-- The way from a first start to an open vault. -->
<script lang="ts">
  import SignInForm from "$lib/account/SignInForm.svelte";
  import SignUpForm from "$lib/account/SignUpForm.svelte";
  import CentredPage from "$lib/components/layout/CentredPage.svelte";
  import type { PreferencesView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import MailReset from "../forgot/MailReset.svelte";
  import Terms from "../terms/Terms.svelte";
  import Tour from "../tour/Tour.svelte";
  import LocalVaultForm from "./LocalVaultForm.svelte";
  import Start, { type Way } from "./Start.svelte";

  let { preferences }: { preferences: PreferencesView } = $props();
  let way = $state<Way>();
  let forgot = $state.raw<{ server: string; email: string }>();
  // Derived, so that only a new address, and not any refresh, replaces what was typed.
  const server = $derived(preferences.server);
</script>

{#if !preferences.tourSeen}
  <Tour language={preferences.language} />
{:else if preferences.termsAccepted === null}
  <Terms />
{:else if !way}
  <Start onchoose={(chosen) => (way = chosen)} />
{:else if forgot}
  <MailReset server={forgot.server} email={forgot.email} onback={() => (forgot = undefined)} />
{:else}
  <CentredPage title={t(`${way}.title`)} lead={t(`${way}.lead`)} onback={() => (way = undefined)}>
    {#if way === "signUp"}
      <SignUpForm {server} />
    {:else if way === "signIn"}
      <SignInForm {server} onforgot={(typed) => (forgot = typed)} />
    {:else}
      <LocalVaultForm />
    {/if}
  </CentredPage>
{/if}

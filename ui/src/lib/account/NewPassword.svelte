<!-- Chooses a master password: typed twice, with its strength. -->
<script lang="ts">
  import PasswordField from "../components/forms/PasswordField.svelte";
  import StrengthMeter from "../components/forms/StrengthMeter.svelte";
  import { t } from "../i18n/index.svelte";

  interface Props {
    password: string;
    error: string | undefined;
    known?: string[];
    /** It is the first thing on its screen. */
    first?: boolean;
    /** It takes another's place. */
    replacing?: boolean;
  }

  let { password = $bindable(), error, known, first = false, replacing = false }: Props = $props();
  let repeated = $state("");
  let shown = $state(false);
  let checked = $state(false);
  // Composed and decomposed accents are the same password.
  const matches = $derived(password.normalize() === repeated.normalize());

  /** Whether both fields agree. If not, the second says so and takes the focus. */
  export function confirm(): boolean {
    checked = true;
    if (!matches) document.querySelector<HTMLElement>("[name=repeated]")?.focus();
    return matches;
  }
</script>

<PasswordField
  name="password"
  label={t(replacing ? "account.newPassword" : "account.masterPassword")}
  {error}
  data-start={first || undefined}
  bind:value={password}
  bind:shown
/>
<StrengthMeter {password} {known} idle={t("account.passwordHint")} />
<PasswordField
  name="repeated"
  label={t("account.repeatPassword")}
  hint={t("account.keepPassword")}
  error={checked && !matches ? t("account.passwordsDiffer") : undefined}
  bind:value={repeated}
  bind:shown
/>

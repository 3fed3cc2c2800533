<!-- How long the vault stays open, and a copy on the clipboard. -->
<script lang="ts">
  import Choice from "$lib/components/forms/Choice.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import type { PreferencesView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import { session } from "$lib/state/session.svelte";

  const LOCK_SECONDS = [60, 300, 900, 3600];
  const CLIPBOARD_SECONDS = [10, 30, 120];

  let { preferences }: { preferences: PreferencesView } = $props();
  const locking = $derived(session.phone ? "phone.lockAfter" : "desktop.lockAfter");
  const option = (seconds: number) => ({
    value: String(seconds),
    label: seconds < 60 ? t("seconds", { count: seconds }) : t("minutes", { count: seconds / 60 }),
  });
</script>

<Row label={t(locking)} text={t(`${locking}.text`)}>
  <Choice
    label={t(locking)}
    options={LOCK_SECONDS.map(option)}
    value={String(preferences.lockAfter)}
    onchange={(seconds) => session.prefer({ lockAfter: Number(seconds) })}
  />
</Row>
<Row label={t("settings.clearAfter")}>
  <Choice
    label={t("settings.clearAfter")}
    options={CLIPBOARD_SECONDS.map(option)}
    value={String(preferences.clearAfter)}
    onchange={(seconds) => session.prefer({ clearAfter: Number(seconds) })}
  />
</Row>

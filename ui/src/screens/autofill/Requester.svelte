<!-- Who gets the login, by the one name that it cannot choose for itself. -->
<script lang="ts">
  import type { AutofillView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";

  let { request }: { request: AutofillView } = $props();
</script>

<div>
  <p class="muted small">{t(request.isApp ? "autofill.app" : "autofill.site")}</p>
  <p class="place">{request.place}</p>
</div>

<style>
  .place {
    font-size: var(--text-large);
    font-weight: 650;
    overflow-wrap: anywhere;
  }
</style>

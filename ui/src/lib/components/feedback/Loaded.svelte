<!-- What was asked for, or that it is on its way, or why it did not come. -->
<script lang="ts" generics="Value">
  import LoaderCircle from "@lucide/svelte/icons/loader-circle";
  import type { Snippet } from "svelte";
  import { t } from "../../i18n/index.svelte";
  import type { Latest } from "../../state/latest.svelte";
  import LoadFailure from "./LoadFailure.svelte";

  interface Props {
    latest: Latest<Value>;
    onretry: () => void;
    children: Snippet<[Value]>;
  }

  let { latest, onretry, children }: Props = $props();
</script>

{#if latest.failure}
  <LoadFailure code={latest.failure} {onretry} />
{:else if latest.value === undefined}
  <p class="muted" role="status"><LoaderCircle class="spinning" />{t("load.waiting")}</p>
{:else}
  {@render children(latest.value)}
{/if}

<style>
  p {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    margin: auto;
    padding: var(--space-8);
  }
</style>

<!-- One earlier value, with when it was saved and the button that brings it back. -->
<script lang="ts">
  import Button from "$lib/components/buttons/Button.svelte";
  import type { VersionView } from "$lib/generated/types";
  import { dated, t } from "$lib/i18n/index.svelte";
  import Hidden from "../item/Hidden.svelte";
  import Value from "../item/Value.svelte";

  interface Props {
    id: string;
    version: VersionView;
    onrestore: () => void;
  }

  let { id, version, onrestore }: Props = $props();
  const saved = $props.id();
  const value = $derived({ field: "earlier", version: version.id } as const);
  const label = $derived(version.name || t(`item.${version.field}`));
</script>

<div>
  {#if version.value === null}
    <Hidden {id} {value} {label} />
  {:else}
    <Value {id} {value} {label}>
      {version.value || t("history.blank")}
    </Value>
  {/if}
  <footer>
    <p id={saved} class="muted small">{t("history.saved", { time: dated(version.saved) })}</p>
    <Button kind="quiet" aria-describedby={saved} onclick={onrestore}>{t("item.restore")}</Button>
  </footer>
</div>

<style>
  footer {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-top: calc(-1 * var(--space-3));
    padding: 0 var(--space-2) var(--space-1) var(--space-4);
  }
</style>

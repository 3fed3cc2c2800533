<!-- The top of a page that was reached from another. -->
<script lang="ts">
  import ArrowLeft from "@lucide/svelte/icons/arrow-left";
  import { takeFocus } from "../../focus";
  import { t } from "../../i18n/index.svelte";
  import IconButton from "../buttons/IconButton.svelte";

  let { title, lead, onback }: { title: string; lead: string; onback: () => void } = $props();
</script>

<header>
  <IconButton icon={ArrowLeft} label={t("action.back")} onclick={onback} />
  <div>
    <h2 tabindex="-1" {@attach takeFocus}>{title}</h2>
    <p class="muted">{lead}</p>
  </div>
</header>

<style>
  header {
    display: flex;
    gap: var(--space-2);
  }

  div {
    padding-top: var(--space-2);
    overflow-wrap: anywhere;
  }
</style>

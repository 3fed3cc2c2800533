<script lang="ts">
  import Trash from "@lucide/svelte/icons/trash";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import { t } from "$lib/i18n/index.svelte";

  let { name, onclick }: { name: string; onclick: () => void } = $props();
</script>

<IconButton icon={Trash} label={t("devices.remove", { name })} {onclick} />

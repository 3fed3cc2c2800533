<script lang="ts" module>
  export type Way = "signUp" | "signIn" | "local";
</script>

<script lang="ts">
  import HardDrive from "@lucide/svelte/icons/hard-drive";
  import LogIn from "@lucide/svelte/icons/log-in";
  import UserPlus from "@lucide/svelte/icons/user-plus";
  import CentredPage from "$lib/components/layout/CentredPage.svelte";
  import Tile from "$lib/components/buttons/Tile.svelte";
  import { t } from "$lib/i18n/index.svelte";

  const WAYS = [
    { way: "signUp", Icon: UserPlus },
    { way: "signIn", Icon: LogIn },
    { way: "local", Icon: HardDrive },
  ] as const;

  let { onchoose }: { onchoose: (way: Way) => void } = $props();
</script>

<CentredPage title={t("start.title")} lead={t("start.lead")}>
  {#each WAYS as { way, Icon } (way)}
    <Tile
      icon={Icon}
      title={t(`start.${way}`)}
      text={t(`start.${way}.text`)}
      onclick={() => onchoose(way)}
    />
  {/each}
</CentredPage>

<script lang="ts" module>
  export type Way = "signUp" | "signIn" | "local";
</script>

<script lang="ts">
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import HardDrive from "@lucide/svelte/icons/hard-drive";
  import LogIn from "@lucide/svelte/icons/log-in";
  import UserPlus from "@lucide/svelte/icons/user-plus";
  import Doorway from "$lib/components/Doorway.svelte";
  import { t } from "$lib/i18n/index.svelte";

  const WAYS = [
    { way: "signUp", Icon: UserPlus },
    { way: "signIn", Icon: LogIn },
    { way: "local", Icon: HardDrive },
  ] as const;

  let { onchoose }: { onchoose: (way: Way) => void } = $props();
</script>

<Doorway title={t("start.title")} lead={t("start.lead")}>
  {#each WAYS as { way, Icon } (way)}
    <button type="button" onclick={() => onchoose(way)}>
      <span class="icon"><Icon /></span>
      <span class="words">
        <strong>{t(`start.${way}`)}</strong>
        <span class="muted small">{t(`start.${way}.text`)}</span>
      </span>
      <ChevronRight class="muted" />
    </button>
  {/each}
</Doorway>

<style>
  button {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    transition: border-color var(--quick);
  }

  button:hover {
    border-color: var(--accent-text);
  }

  .icon {
    display: grid;
    flex: none;
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--accent-soft);
    color: var(--accent-text);
  }

  button:first-of-type .icon {
    background: var(--accent);
    color: var(--text-inverse);
  }

  .words {
    display: grid;
    flex: 1;
  }

  strong {
    font-weight: 600;
  }
</style>

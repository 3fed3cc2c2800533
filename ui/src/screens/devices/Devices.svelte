<!-- The account's devices. Removing one leads on to replacing the key that it still has. -->
<script lang="ts">
  import Monitor from "@lucide/svelte/icons/monitor";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Smartphone from "@lucide/svelte/icons/smartphone";
  import Trash from "@lucide/svelte/icons/trash";
  import PasswordPrompt from "$lib/account/PasswordPrompt.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import Loaded from "$lib/components/feedback/Loaded.svelte";
  import PageHeading from "$lib/components/layout/PageHeading.svelte";
  import type { DeviceView } from "$lib/generated/types";
  import { dated, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import Entry from "./Entry.svelte";
  import Removal from "./Removal.svelte";
  import Rename from "./Rename.svelte";

  const PLATFORMS: Record<string, string> = {
    android: "Android",
    ios: "iOS",
    linux: "Linux",
    macos: "macOS",
    windows: "Windows",
  };

  let { onback }: { onback: () => void } = $props();
  let renaming = $state.raw<DeviceView>();
  let removing = $state.raw<DeviceView>();
  let removingAll = $state(false);
  const devices = new Latest<DeviceView[]>();
  const load = () => devices.load(shell.listDevices);

  function describe({ platform, current, lastUsed }: DeviceView): string {
    const use = current ? t("devices.this") : t("devices.lastUsed", { time: dated(lastUsed) });
    return `${Object.hasOwn(PLATFORMS, platform) ? PLATFORMS[platform] : platform} · ${use}`;
  }

  async function removeOthers(password: string) {
    await shell.removeOtherDevices(password).finally(load);
    removingAll = false;
  }

  void load();
</script>

<div class="page stack">
  <PageHeading title={t("devices.title")} lead={t("devices.lead")} {onback} />
  <Loaded latest={devices} onretry={load}>
    {#snippet children(listed)}
      <ul class="card">
        {#each listed as device (device.id)}
          {@const { name, platform } = device}
          <Entry
            icon={["android", "ios"].includes(platform) ? Smartphone : Monitor}
            {name}
            detail={describe(device)}
          >
            <IconButton
              icon={Pencil}
              label={t("devices.rename", { name })}
              onclick={() => (renaming = device)}
            />
            {#if !device.current}
              <IconButton
                icon={Trash}
                label={t("devices.remove", { name })}
                onclick={() => (removing = device)}
              />
            {/if}
          </Entry>
        {/each}
      </ul>
      {#if listed.length > 2}<Button onclick={() => (removingAll = true)}>
          {t("devices.removeOthers")}
        </Button>{/if}
    {/snippet}
  </Loaded>
</div>

{#if renaming}
  <Rename
    id={renaming.id}
    name={renaming.name}
    onchange={load}
    onclose={() => (renaming = undefined)}
  />
{:else if removingAll}
  <PasswordPrompt
    title={t("devices.removeOthers")}
    lead={t("devices.removeOthers.lead")}
    action={t("factor.remove")}
    danger
    onpassword={removeOthers}
    onclose={() => (removingAll = false)}
  />
{:else if removing}
  <Removal device={removing} onchange={load} onclose={() => (removing = undefined)} />
{/if}

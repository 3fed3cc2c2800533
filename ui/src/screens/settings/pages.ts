// The pages that Settings leads to.

import type { Component } from "svelte";
import type { SettingsPage } from "$lib/state/navigation.svelte";
import Access from "../account/Access.svelte";
import Events from "../account/Events.svelte";
import Lists from "../account/Lists.svelte";
import Profile from "../account/Profile.svelte";
import Security from "../account/Security.svelte";
import Devices from "../devices/Devices.svelte";
import Logins from "../devices/Logins.svelte";
import Uses from "./Uses.svelte";

export const pages: Record<SettingsPage, Component<{ onback: () => void }>> = {
  profile: Profile,
  lists: Lists,
  security: Security,
  devices: Devices,
  access: Access,
  logins: Logins,
  events: Events,
  uses: Uses,
};

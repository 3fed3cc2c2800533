// Where the user stands: no vault, locked or unlocked; their account; their preferences.

import type { Overview, PhoneView, PreferenceChange } from "../generated/types";
import { speak } from "../i18n/index.svelte";
import * as shell from "../shell";
import { Latest } from "./latest.svelte";
import { toasts } from "./toasts.svelte";

class Session {
  readonly overview = new Latest<Overview>();
  /** The user asked for the code field. From Unlock, it opens once the vault does. */
  verifying = $state(false);

  /** None on a desktop. */
  get phone(): PhoneView | undefined {
    return this.overview.value?.phone ?? undefined;
  }

  async refresh(): Promise<void> {
    await this.overview.load(shell.overview);
    const preferences = this.overview.value?.preferences;
    if (!preferences) return;
    speak(preferences.language);
    document.documentElement.dataset.appearance = preferences.appearance;
  }

  async prefer(change: PreferenceChange): Promise<void> {
    await toasts.attempt(() => shell.changePreference(change));
    await this.refresh();
  }
}

export const session = new Session();

// Whether the account may sign in. It is asked at each unlock, and when a sign-in is refused.

import type { Profile } from "$lib/generated/types";
import * as shell from "$lib/shell";

class Standing {
  profile = $state.raw<Profile>();
  asking = $state<"suspension" | "terms">();

  /** Offline, there is no signing in to be kept from. */
  async refresh(): Promise<void> {
    this.profile = await shell.viewProfile().catch(() => this.profile);
  }

  async ask(about: "suspension" | "terms"): Promise<void> {
    await this.refresh();
    this.asking = about;
  }
}

export const standing = new Standing();

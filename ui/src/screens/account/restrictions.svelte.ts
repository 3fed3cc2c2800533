// Whether the account may sign in. It is asked at each unlock, on coming back to the window, and
// when a sign-in is refused.

import type { FailureCode, Profile } from "$lib/generated/types";
import * as shell from "$lib/shell";

class Restrictions {
  profile = $state.raw<Profile>();
  asking = $state<"suspension" | "terms">();

  /** Offline, there is no signing in to be kept from. */
  async refresh(): Promise<void> {
    this.profile = await shell.viewProfile().catch(() => this.profile);
  }

  /** If the refusal is about the account and not the login, opens what settles it and says so. */
  explains(refusal: FailureCode | undefined): boolean {
    if (refusal !== "terms_pending" && refusal !== "account_suspended") return false;
    const about = refusal === "terms_pending" ? "terms" : "suspension";
    void this.refresh().then(() => (this.asking = about));
    return true;
  }
}

export const restrictions = new Restrictions();

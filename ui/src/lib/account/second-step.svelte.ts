// The second factor of one sign-in or reset, from the server's first refusal to its success.

import { codeOf } from "../failure";
import type { SecondForm } from "../generated/types";
import * as shell from "../shell";

export class SecondStep {
  /** What another device shows for this request. Set once a second factor is needed. */
  number = $state<string>();
  code = $state("");
  smsSent = $state(false);
  wantsSms = false;

  type(code: string): void {
    this.code = code;
  }

  /** False if the form must wait for the user. */
  async passes(attempt: (form: SecondForm) => Promise<unknown>): Promise<boolean> {
    const sms = this.wantsSms;
    this.wantsSms = false;
    try {
      await attempt({ code: sms ? "" : this.code, sms });
      return true;
    } catch (thrown) {
      if (codeOf(thrown) !== "second_factor_needed" || (this.number && !sms)) throw thrown;
      this.smsSent = sms;
      this.number ??= await shell.approvalNumber();
      return false;
    }
  }
}

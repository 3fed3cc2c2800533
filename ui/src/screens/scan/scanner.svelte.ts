// The state of one scan, from whichever source, up to the question that it raises.

import { codeOf } from "$lib/failure";
import type { FailureCode, Scanned } from "$lib/generated/types";

type Source<Found> = () => Promise<Found>;

/** How Rust reads each source, for one kind of code. */
export interface Readers<Found> {
  text: (text: string) => Promise<Found>;
  image: (file: ArrayBuffer) => Promise<Found>;
  frame: (grey: Uint8Array, width: number) => Promise<Found>;
  clipboard: Source<Found>;
}

/** A refused code that stays in front of the camera is not sent again at once. */
const REFUSAL_PAUSE_MS = 3000;

export class Scanner<Found = Scanned> {
  prompt = $state.raw<Found>();
  failure = $state<FailureCode>();
  busy = $state(false);
  #round = 0;

  /** Reads an image or a text that the user chose. */
  async read(source: Source<Found>): Promise<void> {
    if (this.busy || this.prompt) return;
    this.busy = true;
    this.failure = undefined;
    await this.#attempt(source);
    this.busy = false;
  }

  /** Reads a camera frame, in which finding no code is the usual thing. */
  async watch(source: Source<Found>): Promise<void> {
    if (this.busy || this.prompt) return;
    const refused = await this.#attempt(source, "no_qr_code");
    if (refused) await new Promise((resume) => setTimeout(resume, REFUSAL_PAUSE_MS));
  }

  /** Starts afresh, and drops any answer still on its way. */
  reset(): void {
    this.#round++;
    this.prompt = this.failure = undefined;
  }

  async #attempt(source: Source<Found>, ignored?: FailureCode): Promise<boolean> {
    const round = this.#round;
    try {
      const prompt = await source();
      // The question on screen never changes under the user's finger.
      if (round === this.#round) this.prompt ??= prompt;
      return false;
    } catch (thrown) {
      const code = codeOf(thrown);
      if (code === ignored || round !== this.#round) return false;
      this.failure = code;
      return true;
    }
  }
}

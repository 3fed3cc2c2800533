// A value that is asked of Rust again and again. Answers may arrive in any order.

import { codeOf } from "../failure";
import type { FailureCode } from "../generated/types";

export class Latest<T> {
  value = $state.raw<T>();
  failure = $state<FailureCode>();
  #asked = 0;
  #loading: Promise<void> | undefined;

  /** Keeps the old value until the answer comes, and drops an answer that was overtaken. */
  load(ask: () => Promise<T>): Promise<void> {
    return (this.#loading = this.#take(ask));
  }

  /** Waits for the answer to the last question, even one that is asked in the meantime. */
  async settled(): Promise<void> {
    for (let awaited; awaited !== this.#loading;) await (awaited = this.#loading);
  }

  async #take(ask: () => Promise<T>): Promise<void> {
    const turn = ++this.#asked;
    try {
      const value = await ask();
      if (turn !== this.#asked) return;
      this.value = value;
      this.failure = undefined;
    } catch (thrown) {
      if (turn === this.#asked) this.failure = codeOf(thrown);
    }
  }

  /** Forgets the value, and any answer still on its way. */
  clear(): void {
    this.#asked++;
    this.value = undefined;
    this.failure = undefined;
  }
}

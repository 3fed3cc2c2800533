// One form's attempt: whether it is running, and which field its error belongs beside.

import { tick } from "svelte";
import { codeOf } from "../failure";
import type { FailureCode } from "../generated/types";
import { explain } from "../i18n/index.svelte";

export class Submission<Field extends string = never> {
  busy = $state(false);
  #failure = $state<{ field: Field | undefined; message: string }>();
  readonly #fields: Partial<Record<FailureCode, Field>>;

  /** `fields` names the field that each error is about. Any other is about the whole form. */
  constructor(fields: Partial<Record<FailureCode, Field>> = {}) {
    this.#fields = fields;
  }

  /** The message for `field`, or for the form as a whole. */
  error(field?: Field): string | undefined {
    return this.#failure?.field === field ? this.#failure?.message : undefined;
  }

  /** Runs `action` unless one is running already. */
  async run(action: () => Promise<unknown>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    this.#failure = undefined;
    try {
      await action();
    } catch (thrown) {
      const code = codeOf(thrown);
      await this.refuse(this.#fields[code], explain(code));
    } finally {
      this.busy = false;
    }
  }

  /** Shows `message` beside `field`, and takes the user there. */
  async refuse(field: Field | undefined, message: string): Promise<void> {
    this.#failure = { field, message };
    await tick();
    if (field) document.querySelector<HTMLElement>(`[name="${field}"][aria-invalid=true]`)?.focus();
  }
}

// One import, from choosing the file to its report.

import { codeOf } from "$lib/failure";
import type { Column, ImportForm, ImportView } from "$lib/generated/types";
import * as shell from "$lib/shell";
import { Submission } from "$lib/state/submission.svelte";
import { vault } from "$lib/state/vault.svelte";

type Step = "choose" | "password" | "format" | "preview" | "running" | "report";

const blank = (): ImportForm => ({ password: null, format: null, hasHeader: false, columns: [] });

export class Importer {
  step = $state<Step>("choose");
  name = $state("");
  view = $state.raw<ImportView>();
  progress = $state(0);
  readonly submission = new Submission({ wrong_file_password: "password" });
  #form = blank();
  /** Previews take turns, so that the one on screen is the one that Rust holds. */
  #turn = Promise.resolve();

  async choose(dropped: boolean): Promise<void> {
    await this.submission.run(async () => {
      const name = await shell.chooseImport(dropped);
      if (name === null) return;
      [this.name, this.#form] = [name, blank()];
      await this.#read();
    });
  }

  preview(change: Partial<ImportForm>): Promise<void> {
    Object.assign(this.#form, change);
    this.#turn = this.#turn.then(() => this.submission.run(() => this.#read()));
    return this.#turn;
  }

  map(number: number, holds: Column): Promise<void> {
    const others = this.#form.columns.filter(([other]) => other !== number);
    return this.preview({ columns: [...others, [number, holds]] });
  }

  async confirm(): Promise<void> {
    await this.#turn;
    await this.submission.run(async () => {
      this.step = "running";
      try {
        this.view = await shell.confirmImport((part) => (this.progress = part));
        [this.step, this.#form] = ["report", blank()];
      } finally {
        if (this.step === "running") this.step = "preview";
      }
      await vault.refresh();
    });
  }

  async #read(): Promise<void> {
    try {
      this.view = await shell.previewImport(this.#form);
      this.step = "preview";
    } catch (thrown) {
      const code = codeOf(thrown);
      if (code === "file_password_needed") this.step = "password";
      else if (code === "unknown_columns") this.step = "format";
      else throw thrown;
    }
  }
}

// The generator's settings and its last result.

import type { Generated, RecipeForm } from "$lib/generated/types";
import type { Language } from "$lib/i18n/index.svelte";
import * as shell from "$lib/shell";
import { Latest } from "$lib/state/latest.svelte";

export const RANGES = { password: [8, 64], passphrase: [3, 12], pin: [4, 12] } as const;

export class Generator {
  kind = $state<RecipeForm["kind"]>("password");
  language = $state<Language>(document.documentElement.lang === "pt-BR" ? "pt-BR" : "en");
  readonly lengths = $state({ password: 20, passphrase: 7, pin: 6 });
  readonly groups = $state({ capitals: true, digits: true, symbols: true });
  readonly #result = new Latest<Generated>();
  readonly #onresult: (text: string) => void;

  constructor(onresult: (text: string) => void = () => {}) {
    this.#onresult = onresult;
  }

  get result(): Generated | undefined {
    return this.#result.value;
  }

  async run(): Promise<void> {
    const { kind, language, lengths, groups } = this;
    await this.#result.load(() =>
      shell.generate({ kind, language, length: lengths[kind], ...groups }),
    );
    if (this.result) this.#onresult(this.result.text);
  }
}

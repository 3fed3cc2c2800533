// What every pane knows about the open vault.

import type { CategoryView } from "../generated/types";
import * as shell from "../shell";
import { Latest } from "./latest.svelte";

class Vault {
  /** Grows with every change, here or elsewhere. Whatever reads it loads again. */
  revision = $state(0);
  readonly #categories = new Latest<CategoryView[]>();
  readonly #trashed = new Latest<number>();

  get categories(): CategoryView[] {
    return this.#categories.value ?? [];
  }

  get total(): number {
    return this.categories.reduce((sum, category) => sum + category.items, 0);
  }

  get trashed(): number {
    return this.#trashed.value ?? 0;
  }

  get websites(): CategoryView | undefined {
    return this.categories.find((category) => category.role === "websites");
  }

  category(id: string | null): CategoryView | undefined {
    return this.categories.find((category) => category.id === id);
  }

  async refresh(): Promise<void> {
    this.revision++;
    await Promise.all([
      this.#categories.load(shell.listCategories),
      this.#trashed.load(shell.countTrash),
    ]);
  }
}

export const vault = new Vault();

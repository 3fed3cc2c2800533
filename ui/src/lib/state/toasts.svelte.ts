// Brief messages about what has just happened.

import { codeOf } from "../failure";
import { explain } from "../i18n/index.svelte";

export interface Toast {
  message: string;
  failed?: boolean;
  undo?: () => Promise<void>;
}

const MOST_SHOWN = 3;

class Toasts {
  shown = $state.raw<Toast[]>([]);

  /** Replaces earlier messages, except those that still offer Undo. */
  show(toast: Toast): void {
    this.shown = [...this.shown.filter((earlier) => earlier.undo), toast].slice(-MOST_SHOWN);
  }

  dismiss(toast: Toast): void {
    this.shown = this.shown.filter((other) => other !== toast);
  }

  /** Runs an action that has no form to show its error in. */
  async attempt(action: () => Promise<unknown>): Promise<void> {
    try {
      await action();
    } catch (thrown) {
      this.show({ message: explain(codeOf(thrown)), failed: true });
    }
  }
}

export const toasts = new Toasts();

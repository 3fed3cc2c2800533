// Copying a value of an item, and the keys that do it.

import type { ItemValue } from "./generated/types";
import { t } from "./i18n/index.svelte";
import * as shell from "./shell";
import { toasts } from "./state/toasts.svelte";

export const COPY_KEYS = { b: "username", c: "password", t: "code" } as const;

export function copy(id: string, value: ItemValue): Promise<void> {
  return toasts.attempt(async () => {
    await shell.copyValue(id, value);
    toasts.show({ message: t(`copied.${value.field}`) });
  });
}

/** The letter that is pressed with Ctrl, or on a Mac with Command. */
export function chord(event: KeyboardEvent): string | undefined {
  const isChord = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey;
  return isChord ? event.key.toLowerCase() : undefined;
}

/** The value that a key press asks for. Copying text that is selected stays as it is everywhere. */
export function valueAskedBy(event: KeyboardEvent): ItemValue | undefined {
  const letter = chord(event);
  const input = event.target instanceof HTMLInputElement ? event.target : undefined;
  const hasSelection = getSelection()?.toString() || input?.selectionStart !== input?.selectionEnd;
  const field = Object.entries(COPY_KEYS).find(([key]) => key === letter)?.[1];
  return field && !(letter === "c" && hasSelection) ? { field } : undefined;
}

// The words of the interface, in the language that the user reads.

import type { FailureCode, PreferencesView } from "../generated/types";
import { errors as enErrors } from "./en/errors";
import { messages as enMessages } from "./en/messages";
import { terms as enTerms } from "./en/terms";
import { errors as ptErrors } from "./pt-BR/errors";
import { messages as ptMessages } from "./pt-BR/messages";
import { terms as ptTerms } from "./pt-BR/terms";

export type Language = PreferencesView["language"];

export const catalogues = {
  en: { messages: { ...enMessages, ...enTerms }, errors: enErrors },
  "pt-BR": { messages: { ...ptMessages, ...ptTerms }, errors: ptErrors },
} satisfies Record<Language, unknown>;

export type Key = keyof typeof catalogues.en.messages;
type Counted<K = Key> = K extends `${infer Stem}.one` ? Stem : never;

let language = $state<Language>("en");

export function speak(next: Language): void {
  language = next;
  document.documentElement.lang = next;
}

/** The message for `key`, with each `{placeholder}` filled in. */
export function t(key: Key, values: Record<string, string | number> = {}): string {
  return catalogues[language].messages[key].replace(/\{(\w+)\}/g, (whole, name: string) => {
    return values[name]?.toLocaleString(language) ?? whole;
  });
}

/** The singular or the plural of a message about `count` things. */
export function counted(stem: Counted, count: number): string {
  return t(`${stem}.${count === 1 ? "one" : "other"}`, { count });
}

/** What went wrong, and what to do about it. */
export function explain(code: FailureCode): string {
  return catalogues[language].errors[code];
}

/** A moment, given in milliseconds since 1970, as the language writes it. */
export function dated(millis: number): string {
  return Intl.DateTimeFormat(language, { dateStyle: "medium", timeStyle: "short" }).format(millis);
}

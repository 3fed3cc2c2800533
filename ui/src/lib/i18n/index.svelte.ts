// The words of the interface, in the language that the user reads.

import enTerms from "../../../../crates/client/terms/en.json";
import ptTerms from "../../../../crates/client/terms/pt-BR.json";
import type { FailureCode, PreferencesView } from "../generated/types";
import { errors as enErrors } from "./en/errors";
import { messages as enMessages } from "./en/messages";
import { errors as ptErrors } from "./pt-BR/errors";
import { messages as ptMessages } from "./pt-BR/messages";

export type Language = PreferencesView["language"];

export const catalogues = {
  en: { messages: enMessages, errors: enErrors, terms: enTerms },
  "pt-BR": { messages: ptMessages, errors: ptErrors, terms: ptTerms },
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

/** What the server has worded in both languages. */
export function inLanguage(text: { english: string; portuguese: string }): string {
  return language === "en" ? text.english : text.portuguese;
}

/** The terms of use, which the command line prints too. */
export function terms(): { title: string; text: string }[] {
  return catalogues[language].terms;
}

/** Words joined as the language does: "a, b and c". */
export function joined(words: string[]): string {
  return new Intl.ListFormat(language).format(words);
}

/** A moment, given in milliseconds since 1970, as the language writes it. */
export function dated(millis: number): string {
  return Intl.DateTimeFormat(language, { dateStyle: "medium", timeStyle: "short" }).format(millis);
}

/** A file's size, in the unit that suits it. */
export function sized(bytes: number): string {
  const [unit, size] =
    bytes < 1e6 ? ["kilobyte", Math.ceil(bytes / 1e3)] : ["megabyte", bytes / 1e6];
  return Intl.NumberFormat(language, { style: "unit", unit, maximumFractionDigits: 1 }).format(
    size,
  );
}

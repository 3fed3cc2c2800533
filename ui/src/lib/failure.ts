// Turns whatever a command rejected with into a code that has a message.

import type { FailureCode } from "./generated/types";
import { errors } from "./i18n/en/errors";

export function codeOf(thrown: unknown): FailureCode {
  const isKnown = typeof thrown === "string" && Object.hasOwn(errors, thrown);
  return isKnown ? (thrown as FailureCode) : "internal";
}

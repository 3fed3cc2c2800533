// Splits a password into runs of letters, digits and symbols, so that each can have its colour.

export interface Run {
  kind: "letter" | "digit" | "symbol";
  text: string;
}

export function runsOf(password: string): Run[] {
  const runs = password.matchAll(/([\p{L}\p{M}]+)|(\p{N}+)|[^\p{L}\p{M}\p{N}]+/gu);
  return Array.from(runs, ([text, letters, digits]) => ({
    kind: letters ? "letter" : digits ? "digit" : "symbol",
    text,
  }));
}

import { expect, test } from "vitest";
import { runsOf } from "./characters";

test("look-alikes of different kinds are told apart", () => {
  expect(runsOf("Ol01|!")).toEqual([
    { kind: "letter", text: "Ol" },
    { kind: "digit", text: "01" },
    { kind: "symbol", text: "|!" },
  ]);
});

test("no character of a password is lost", () => {
  const password = " a\u0303o\n\t🔑 9\u200b";
  expect(runsOf(password).reduce((shown, run) => shown + run.text, "")).toBe(password);
});

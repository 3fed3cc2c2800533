import { expect, test } from "vitest";
import { initialOf } from "./avatar";

test.each([
  ["émile", "É"],
  ["e\u0301mile", "E\u0301"],
  ["  (work) mail", "W"],
  ["👩‍👩‍👧", "👩‍👩‍👧"],
  ["", ""],
])("the initial of %j is one whole character", (name, initial) => {
  expect(initialOf(name)).toBe(initial);
});

import { expect, test } from "vitest";
import { rowAfterKey, spanAround } from "./rows";

test("the rows asked for cover the view wherever it is scrolled", () => {
  for (const height of [300, 740, 2160]) {
    for (let top = 0; top < 20_000; top += 37) {
      const { offset, limit } = spanAround(top, height, 60);
      expect(offset * 60).toBeLessThanOrEqual(top);
      expect((offset + limit) * 60).toBeGreaterThanOrEqual(top + height);
    }
  }
});

test("keys stop at the ends of the list", () => {
  expect(rowAfterKey("ArrowUp", 0, 30, 10)).toBe(0);
  expect(rowAfterKey("PageDown", 25, 30, 10)).toBe(29);
  expect(rowAfterKey("End", 3, 30, 10)).toBe(29);
  expect(rowAfterKey("Tab", 3, 30, 10)).toBeUndefined();
});

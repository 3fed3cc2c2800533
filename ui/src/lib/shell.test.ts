import { expect, test } from "vitest";
import wrappers from "./generated/commands.ts?raw";

const rust = import.meta.glob<string>("../../../src-tauri/src/commands/**/*.rs", {
  query: "?raw",
  import: "default",
  eager: true,
});

const names = (source: string, pattern: RegExp) =>
  Array.from(source.matchAll(pattern), ([, name]) => name).sort();

test("the interface calls every command that Rust has, and no other", () => {
  const offered = names(Object.values(rust).join(""), /#\[tauri::command[^]*?fn (\w+)/g);
  expect(offered).toContain("unlock");
  expect(names(wrappers, /invoke\("(\w+)"/g)).toEqual(offered);
});

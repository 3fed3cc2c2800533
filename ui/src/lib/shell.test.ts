import { expect, test } from "vitest";
import commands from "../../../src-tauri/src/commands/mod.rs?raw";
import shell from "./shell.ts?raw";

const names = (source: string, pattern: RegExp) =>
  Array.from(source.matchAll(pattern), ([, name]) => name).sort();

test("the interface calls every command that Rust has, and no other", () => {
  const offered = names(commands, /^ +(?:\w+::)+(\w+),$/gm);
  expect(offered).toContain("unlock");
  expect(names(shell, /invoke\("(\w+)"/g)).toEqual(offered);
});

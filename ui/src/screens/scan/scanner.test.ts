import { expect, test } from "vitest";
import type { Scanned } from "$lib/generated/types";
import { Scanner } from "./scanner.svelte";

function prompt(site: string): Scanned {
  return {
    kind: "login",
    ticket: 0,
    site,
    browser: null,
    age: 0,
    secondsLeft: 60,
    hosted: null,
    place: null,
    isFar: false,
  };
}

function slowFrame(site: string) {
  let arrive = () => {};
  const answer = new Promise<Scanned>((resolve) => (arrive = () => resolve(prompt(site))));
  return { source: () => answer, arrive };
}

test("a late camera frame does not replace the question on screen", async () => {
  const scanner = new Scanner();
  const frame = slowFrame("www.other.example");
  const watching = scanner.watch(frame.source);
  await scanner.read(() => Promise.resolve(prompt("www.shop.example")));
  frame.arrive();
  await watching;
  expect(scanner.prompt).toEqual(prompt("www.shop.example"));
});

test("a scan that was cancelled asks nothing later", async () => {
  const scanner = new Scanner();
  const frame = slowFrame("www.shop.example");
  const watching = scanner.watch(frame.source);
  scanner.reset();
  frame.arrive();
  await watching;
  expect(scanner.prompt).toBeUndefined();
});

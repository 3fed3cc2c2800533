import { expect, test } from "vitest";
import { Latest } from "./latest.svelte";

function slowAnswer(value: string) {
  let arrive = () => {};
  const answer = new Promise<string>((resolve) => (arrive = () => resolve(value)));
  return { ask: () => answer, arrive };
}

test("an answer that was overtaken is dropped", async () => {
  const results = new Latest<string>();
  const slow = slowAnswer("for c");
  const first = results.load(slow.ask);
  await results.load(() => Promise.resolve("for ca"));
  slow.arrive();
  await first;
  expect(results.value).toBe("for ca");
});

test("a password that is hidden before it arrives is not kept", async () => {
  const password = new Latest<string>();
  const slow = slowAnswer("s3cret");
  const revealing = password.load(slow.ask);
  password.clear();
  slow.arrive();
  await revealing;
  expect(password.value).toBeUndefined();
});

test("a failure that is no known code still has a message", async () => {
  const value = new Latest<string>();
  await value.load(() => Promise.reject(new Error("the bridge is gone")));
  expect(value.failure).toBe("internal");
});

test("it settles only with the answer to the last question", async () => {
  const results = new Latest<string>();
  const [first, second] = [slowAnswer("for c"), slowAnswer("for ca")];
  const overtaken = results.load(first.ask);
  const seen = results.settled().then(() => results.value);
  void results.load(second.ask);
  first.arrive();
  await overtaken;
  second.arrive();
  expect(await seen).toBe("for ca");
});

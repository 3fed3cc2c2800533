import { describe, expect, test } from "vitest";
import { catalogues, t } from "./index.svelte";

const placeholders = (text: string) => (text.match(/\{\w+\}/g) ?? []).sort();

describe.each(Object.entries(catalogues))("%s", (_, catalogue) => {
  const english: Record<string, string> = { ...catalogues.en.messages, ...catalogues.en.errors };
  const translated: Record<string, string> = { ...catalogue.messages, ...catalogue.errors };

  test("has every message that English has, and no other", () => {
    expect(Object.keys(translated).sort()).toEqual(Object.keys(english).sort());
  });

  test("has every section of the terms", () => {
    expect(catalogue.terms).toHaveLength(catalogues.en.terms.length);
  });

  test("has no empty message", () => {
    expect(Object.keys(translated).filter((key) => !translated[key]?.trim())).toEqual([]);
  });

  test("fills in the same placeholders as English", () => {
    for (const [key, text] of Object.entries(english)) {
      expect(placeholders(translated[key] ?? ""), key).toEqual(placeholders(text));
    }
  });

  test("gives each error a message of its own", () => {
    const messages = Object.values(catalogue.errors);
    expect(new Set(messages).size).toBe(messages.length);
  });
});

test("a user's text is put into a message as it is", () => {
  const name = "$& {home} <b>";
  expect(t("categories.deletedWithItems", { name, home: "Websites" })).toBe(
    "“$& {home} <b>” deleted. Its items are now in Websites.",
  );
});

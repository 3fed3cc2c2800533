// An item's avatar comes from its name alone, so that nothing is fetched for it.

const graphemes = new Intl.Segmenter();

/** The first letter or digit, or failing that the first character as a reader would count it. */
export function initialOf(name: string): string {
  const characters = Array.from(graphemes.segment(name.trim()), (part) => part.segment);
  const initial = characters.find((character) => /[\p{L}\p{N}]/u.test(character)) ?? characters[0];
  return initial?.toUpperCase() ?? "";
}

/** A hue in degrees, the same for the same name on every device. */
export function hueOf(name: string): number {
  let hue = 0;
  for (const character of name) hue = (hue * 31 + (character.codePointAt(0) ?? 0)) % 359;
  return hue;
}

import type { Draft } from "$lib/generated/types";

/** A login always shows one field for an address. */
export function withAddressField(draft: Draft): Draft {
  if (draft.login?.addresses.length === 0) draft.login.addresses.push("");
  return draft;
}

// Rust's notices, for screens that load something and must hear of every change after that.
//
// Rust takes a moment to add a listener, and a notice sent meanwhile is lost. So there is one, from
// the page's start, and a screen joins it at once.

import type { Notice } from "../generated/types";
import * as shell from "../shell";

const hearers = new Set<(notice: Notice) => void>();

shell.onNotice((notice) => hearers.forEach((hear) => hear(notice)));

/** Gives the function that ends it. */
export function onNotice(hear: (notice: Notice) => void): () => void {
  hearers.add(hear);
  return () => void hearers.delete(hear);
}

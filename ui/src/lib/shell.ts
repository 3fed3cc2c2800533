// The one door to Rust: a generated function for each command, the window, and what Rust says unasked.

import { listen } from "@tauri-apps/api/event";
import { getCurrentWindow } from "@tauri-apps/api/window";
import type { Notice } from "./generated/types";

export * from "./generated/commands";

export const isQuickSearch = (): boolean => getCurrentWindow().label === "quick";
export const closeWindow = (): Promise<void> => getCurrentWindow().destroy();

/** Hears what Rust says unasked. Returns the function that stops listening. */
export function onNotice(hear: (notice: Notice) => void): () => void {
  return stopper(listen<Notice>("notice", (event) => hear(event.payload)));
}

/** Holds the window open when the user closes it, and lets `ask` decide. */
export function onCloseRequested(ask: (close: () => void) => void): () => void {
  const window = getCurrentWindow();
  return stopper(
    window.onCloseRequested((event) => {
      event.preventDefault();
      ask(() => void window.destroy());
    }),
  );
}

function stopper(listening: Promise<() => void>): () => void {
  return () => void listening.then((stop) => stop());
}

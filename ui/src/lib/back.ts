// A phone's Back button: it closes whatever is on top.

import { onDestroy } from "svelte";
import * as shell from "./shell";

/** Goes back one step, or says that there is none. */
type Step = () => boolean;

const screens: Step[] = [];

/** Offers Back to the calling component for as long as it is mounted. The latest is asked first. */
export function onBack(step: Step): void {
  screens.unshift(step);
  onDestroy(() => screens.splice(screens.indexOf(step), 1));
}

export function goBack(): void {
  if (document.querySelector("[role=dialog], [role=menu]")) {
    // Dialogs and menus know among themselves which is on top.
    document.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", cancelable: true }));
  } else if (!screens.some((step) => step())) {
    void shell.stepBack();
  }
}

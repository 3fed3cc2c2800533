// Puts the keyboard where the user's attention is.

/** An attachment that focuses its element when it appears. */
export function takeFocus(element: HTMLElement): void {
  element.focus();
}

/** Focuses the control that a screen marks as its starting point, if it has one. */
export function focusStart(screen: HTMLElement | null): boolean {
  const start = screen?.querySelector<HTMLElement>("[data-start]");
  start?.focus();
  return Boolean(start);
}

// Which rows of a long list to ask for, given what is in view.

/** Windows start at multiples of this, so that scrolling a little asks for nothing. */
const STEP = 25;

export interface Span {
  offset: number;
  limit: number;
}

/** Covers the rows in view, and at least one step more on either side. */
export function spanAround(scrollTop: number, height: number, rowHeight: number): Span {
  const firstStep = Math.floor(scrollTop / rowHeight / STEP);
  const stepsInView = Math.ceil(height / rowHeight / STEP) + 1;
  return { offset: Math.max(firstStep - 1, 0) * STEP, limit: (stepsInView + 2) * STEP };
}

/**
 * Where the loaded rows start. When scrolling has outrun them they stay in view until the right
 * ones come, so the list is never blank.
 */
export function topOfRows(
  offset: number,
  count: number,
  scrollTop: number,
  height: number,
  rowHeight: number,
): number {
  const coveringBottom = scrollTop + height - count * rowHeight;
  return Math.min(Math.max(offset * rowHeight, coveringBottom), scrollTop);
}

/** The row that a key leads to from row `from`, or nothing if the key does not move. */
export function rowAfterKey(key: string, from: number, total: number, page: number) {
  const moves: Record<string, number | undefined> = {
    ArrowDown: from + 1,
    ArrowUp: from - 1,
    PageDown: from + page,
    PageUp: from - page,
    Home: 0,
    End: total - 1,
  };
  const to = moves[key];
  return to === undefined ? undefined : Math.max(0, Math.min(to, total - 1));
}

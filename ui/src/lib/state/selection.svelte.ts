// The rows that are ticked, for moving or deleting many at once.

class Selection {
  /** None while a click on a row opens it. */
  ids = $state.raw<ReadonlySet<string>>();

  toggle(id: string): void {
    const ticked = [...(this.ids ?? [])];
    this.set(this.ids?.has(id) ? ticked.filter((other) => other !== id) : [...ticked, id]);
  }

  set(ids: string[]): void {
    this.ids = new Set(ids);
  }

  /** Says whether there was a selection to end. */
  end(): boolean {
    const wasOn = this.ids !== undefined;
    this.ids = undefined;
    return wasOn;
  }
}

export const selection = new Selection();

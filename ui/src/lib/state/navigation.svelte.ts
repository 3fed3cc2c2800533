// Which part of the open vault is showing. Every move passes the editor's unsaved changes.

import type { Editing } from "../generated/types";

/** A list that is no category's. */
export type SmartList = "favourites" | "trash" | "health";

export type SettingsPage =
  "profile" | "security" | "devices" | "access" | "logins" | "events" | "lists" | "uses";

export type View =
  | { name: "list" }
  | { name: "categories" }
  | { name: "settings"; page?: SettingsPage }
  | { name: "item"; id: string }
  | { name: "history"; id: string }
  | { name: "editor"; id: string | null; resumed?: Editing };

export class Navigation {
  view = $state.raw<View>({ name: "list" });
  category = $state<string | null>(null);
  smartList = $state<SmartList | null>(null);
  search = $state("");
  scanning = $state(false);
  generating = $state(false);
  /** Each is a new start. `dropped`: the file has been chosen by dropping it. */
  importing = $state.raw<{ dropped: boolean }>();
  /** What the editor holds that is not saved. */
  unsaved = $state.raw<Editing>();
  /** The move that waits for the user to discard their changes. */
  held = $state<() => void>();

  /** The item that is being shown or edited. */
  get item(): string | null {
    return "id" in this.view ? this.view.id : null;
  }

  /** The category that the list keeps to. A search looks through all of them. */
  get listed(): string | null {
    return this.search.trim() ? null : this.category;
  }

  /** The smart list that the list shows. A search looks through the vault instead. */
  get shownSmartList(): SmartList | null {
    return this.search.trim() ? null : this.smartList;
  }

  go(view: View): void {
    this.leave(() => (this.view = view));
  }

  browse(category: string | null, smartList: SmartList | null = null): void {
    this.leave(() => {
      this.category = category;
      this.smartList = smartList;
      this.search = "";
      this.view = { name: "list" };
    });
  }

  /** Shows an item that was just saved, in a list that has it. */
  showSaved(id: string, category: string): void {
    const isNew = this.item === null;
    if (isNew) this.search = "";
    if (isNew || this.smartList === "trash") this.smartList = null;
    if (this.category !== category) this.category = null;
    this.view = { name: "item", id };
  }

  /** Goes to the screen that this one was reached from. False on the first. */
  back(): boolean {
    const { view } = this;
    if ((view.name === "editor" || view.name === "history") && view.id) {
      this.go({ name: "item", id: view.id });
    } else if (view.name === "settings" && view.page) {
      this.go({ name: "settings" });
    } else if (view.name !== "list") {
      this.go({ name: "list" });
    } else if (this.search || this.category || this.smartList) {
      this.browse(null);
    } else {
      return false;
    }
    return true;
  }

  leave(move: () => void): void {
    if (this.unsaved) this.held = move;
    else move();
  }

  stay(): void {
    this.held = undefined;
  }

  discard(): void {
    const move = this.held;
    this.held = undefined;
    this.unsaved = undefined;
    move?.();
  }
}

export const navigation = new Navigation();

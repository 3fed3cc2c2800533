import * as shell from "$lib/shell";
import { navigation } from "$lib/state/navigation.svelte";
import { toasts } from "$lib/state/toasts.svelte";

/** Rust drops the keys and reloads the page, which takes all that it showed with it. */
export function lock(): void {
  navigation.leave(() => void toasts.attempt(shell.lock));
}

import { MediaQuery } from "svelte/reactivity";

/** Three panes side by side. The style sheets turn at the same width. */
export const wide = new MediaQuery("width >= 56rem");

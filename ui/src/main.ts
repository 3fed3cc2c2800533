import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/patterns.css";

import { mount } from "svelte";
import App from "./App.svelte";
import { isQuickSearch } from "./lib/shell";
import QuickSearch from "./screens/quick/QuickSearch.svelte";

mount(isQuickSearch() ? QuickSearch : App, { target: document.body });

import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [svelte()],
  resolve: { alias: { $lib: "/src/lib" } },
  server: { port: 1420, strictPort: true },
  // The content security policy allows no `data:` address.
  build: { assetsInlineLimit: 0 },
});

import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [svelte()],
  resolve: { alias: { $lib: "/src/lib" } },
  server: { port: 1420, strictPort: true },
  build: {
    // The content security policy allows no `data:` address.
    assetsInlineLimit: 0,
    // The default is for pages that cross a network. This one is read from the program.
    chunkSizeWarningLimit: 700,
  },
});

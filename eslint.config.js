import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import svelte from "eslint-plugin-svelte";
import ts from "typescript-eslint";

const oneDoorToRust = {
  patterns: [{ group: ["@tauri-apps/api/*"], message: "Go through lib/shell.ts." }],
};

export default defineConfig(
  globalIgnores(["target", "gen", "ui/dist", "ui/src/lib/generated"]),
  js.configs.recommended,
  // The type checker already knows which names exist in each place.
  { rules: { "no-undef": "off" } },
  {
    files: ["ui/**/*.{ts,svelte}"],
    extends: [ts.configs.strictTypeChecked, svelte.configs.recommended],
    languageOptions: {
      parserOptions: { projectService: true, parser: ts.parser, extraFileExtensions: [".svelte"] },
    },
    rules: {
      "svelte/no-at-html-tags": "error",
      "svelte/button-has-type": "error",
      "no-console": "error",
      "no-restricted-globals": ["error", "localStorage", "sessionStorage", "indexedDB", "fetch"],
      "no-restricted-imports": ["error", oneDoorToRust],
      "@typescript-eslint/no-confusing-void-expression": "off",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    // Svelte's syntax hides these types from ESLint; svelte-check sees them.
    files: ["ui/**/*.svelte"],
    extends: [ts.configs.disableTypeChecked],
  },
  { files: ["ui/src/lib/shell.ts"], rules: { "no-restricted-imports": "off" } },
);

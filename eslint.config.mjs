import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const NEVER_SHIPPED = ["demo", "server", "tests", "scripts"];
const ENTRIES = ["contents", "tabs", "popup"];

/** Imports point inward: entries → ui → stores → the rest of lib. */
function forbidImports(files, folders) {
  const regex = `^(~|(\\.\\./)+)(${[...NEVER_SHIPPED, ...folders].join("|")})(/|$)`;
  const patterns = [{ regex, message: "Imports point inward; see docs/architecture.md." }];
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["build", ".plasmo", "output"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["**/*.{ts,tsx}"],
    ignores: ["tests/**", "vitest.config.mts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
    },
  },
  {
    files: ["ui/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  { files: ["**/*.mjs"], languageOptions: { globals: { console: false, process: false } } },
  forbidImports(["contents/**", "tabs/**", "popup.tsx"], ["background"]),
  forbidImports(["background/**"], [...ENTRIES, "stores", "lib/ui"]),
  forbidImports(["lib/**"], [...ENTRIES, "background", "stores", "lib/ui", "ui"]),
  forbidImports(["stores/**"], [...ENTRIES, "background", "lib/ui"]),
  forbidImports(["lib/ui/**"], [...ENTRIES, "background"]),
  {
    files: ["lib/rates/**"],
    rules: { "no-restricted-globals": ["error", "chrome", "document", "window"] },
  },
);

import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const ENTRIES = ["contents", "tabs", "popup.tsx"];
const TOOLS = ["tests", "scripts", "demo", "server"];

/** Each list runs from the top down: nothing may import what stands before it. */
const LADDERS = [
  [...TOOLS, ...ENTRIES, "ui", "actions", "stores", "lib"],
  [...TOOLS, "background", "lib"],
  ["lib/sheets", "lib/export", "lib/results", "lib/scan", "lib/xingtu", "lib/rates", "lib/util"],
];
const PAGE_SIDE = [...ENTRIES, "ui", "actions", "stores"];
const MARKET = ["ui/market", "ui/toolbar", "ui/columns", "actions/market", "stores/market"];

const zones = [
  ...LADDERS.flatMap((ladder) =>
    ladder.slice(1).map((target, index) => ({ target, from: ladder.slice(0, index + 1) })),
  ),
  { target: PAGE_SIDE, from: "background" },
  { target: "background", from: PAGE_SIDE },
  // What works on a set of rows knows nothing of the market page.
  { target: ["ui/results", "ui/controls", "ui/workbench", "actions/workbench"], from: MARKET },
  { target: ["actions/*.ts", "stores/*.ts"], from: MARKET },
].map((zone) => ({ ...zone, message: "Imports run one way; see docs/architecture.md." }));

export default defineConfig(
  { ignores: ["build", ".plasmo", "output"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["**/*.{ts,tsx}"],
    ignores: ["tests/**", "vitest.config.mts"],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { zones }],
    },
  },
  {
    files: ["ui/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  { files: ["**/*.mjs"], languageOptions: { globals: { console: false, process: false } } },
  {
    files: ["lib/rates/**"],
    rules: { "no-restricted-globals": ["error", "chrome", "document", "window"] },
  },
  {
    files: ["stores/**"],
    rules: { "no-restricted-globals": ["error", "chrome", "document", "fetch", "setTimeout"] },
  },
);

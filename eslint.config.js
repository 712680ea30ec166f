import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const BELOW = ["codec", "core", "http", "trade", "trader", "market"];
const ABOVE = ["plugin", "library", "window", "cli", "playground"];
const BEHIND_THE_SURFACE = ["**/error.js", "**/library/*", "!**/library/index.js"];

export default defineConfig(
  // Two files have AssemblyScript syntax that TypeScript's parser refuses; its compiler checks them in the build.
  { ignores: ["dist", "lib", "toolchain/assembly/imports.ts", "toolchain/assembly/arena.ts"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/browser/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  layer("codec", ["core", "http", "trade", "trader", "market", ...ABOVE]),
  layer("core", ["http", "trade", "trader", "market", ...ABOVE]),
  layer("http", ["trade", "trader", "market", ...ABOVE]),
  layer("trade", ["http", "trader", "market", ...ABOVE]),
  layer("market", ["http", "trader", ...ABOVE]),
  layer("trader", ["http", ...ABOVE]),
  layer("plugin", ["library", "window", "cli", "playground"]),
  layer("library", ["plugin", "window", "cli", "playground"]),
  layer("window", [...BELOW, "plugin", "cli", "playground"], BEHIND_THE_SURFACE),
  layer("playground", [...BELOW, "plugin", "window", "cli"], BEHIND_THE_SURFACE),
  layer("cli", [...BELOW, "plugin", "playground"], BEHIND_THE_SURFACE),
);

/** Imports point one way, and only the command and the window's server depend on Node. */
function layer(folder, forbidden, more = []) {
  const group = [
    ...forbidden.map((name) => `**/${name}/**`),
    ...(["cli", "window"].includes(folder) ? [] : ["node:*"]),
    ...more,
  ];
  return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns: [{ group }] }] } };
}

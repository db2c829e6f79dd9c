import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { eslintProcessor } from "./build/assemblyscript-syntax.js";
import { browserFloor } from "./build/browser-floor.js";

export default typescript.config(
  { ignores: ["**/dist/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { "no-eval": "error", "no-implied-eval": "error", "no-new-func": "error", eqeqeq: "error" },
  },
  { files: ["**/*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["assembly/**/*.ts"],
    processor: eslintProcessor,
    // AssemblyScript has one equality, 64-bit literals and no coercion.
    rules: { eqeqeq: "off", "no-loss-of-precision": "off", "no-duplicate-imports": "error" },
  },
  // Offsets in different structures may be equal.
  { files: ["assembly/ground/abi.ts"], rules: { "@typescript-eslint/no-duplicate-enum-values": "off" } },
  browserFloor,
);

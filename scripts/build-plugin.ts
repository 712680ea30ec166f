// npm run build [-- --cryptography noble] [-- --compiler extism-js] [-- --out FILE]
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { parseArgs } from "node:util";
import { compile } from "../toolchain/compile.js";
import { linkedModules } from "./linked-modules.js";

const BUNDLE = "dist/index.js";
const LINKED_BUNDLE = "dist/linked.js";
const DECLARATIONS = "src/index.d.ts";

function compileWithExtismJs(output: string): void {
  const { error, status } = spawnSync("extism-js", [BUNDLE, "-i", DECLARATIONS, "-o", output], { stdio: "inherit" });
  if (error) {
    throw new Error(
      "extism-js is not on PATH. Install it and Binaryen (github.com/extism/js-pdk), or leave out --compiler.",
    );
  }
  if (status !== 0) throw new Error("extism-js failed");
}

try {
  const text = { type: "string" } as const;
  const { values } = parseArgs({ options: { compiler: text, cryptography: text, out: text } });
  const { compiler = "npm", cryptography = compiler === "npm" ? "compiled" : "noble", out = "plugin.wasm" } = values;
  if (compiler === "npm" && cryptography === "compiled")
    await compile(LINKED_BUNDLE, DECLARATIONS, out, await linkedModules());
  else if (compiler === "npm" && cryptography === "noble") await compile(BUNDLE, DECLARATIONS, out);
  else if (compiler === "extism-js" && cryptography === "noble") compileWithExtismJs(out);
  else throw new Error("--compiler takes npm or extism-js, and --cryptography noble or, with npm, compiled");
  console.log(`${out}: ${statSync(out).size} bytes`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}

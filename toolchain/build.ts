// npm run build [-- --compiler extism-js] [-- --out FILE]
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { parseArgs } from "node:util";
import { compile } from "./compile.js";

const BUNDLE = "dist/index.js";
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
  const { compiler = "npm", out = "plugin.wasm" } = parseArgs({
    options: { compiler: { type: "string" }, out: { type: "string" } },
  }).values;
  if (compiler === "npm") await compile(BUNDLE, DECLARATIONS, out);
  else if (compiler === "extism-js") compileWithExtismJs(out);
  else throw new Error("--compiler takes npm or extism-js");
  console.log(`${out}: ${statSync(out).size} bytes`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}

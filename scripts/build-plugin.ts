// npm run build [-- --cryptography noble] [-- --compiler extism-js] [-- --out FILE]
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { parseArgs } from "node:util";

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

/** Imported only here, since Binaryen takes seconds to load. */
async function compileWithOurs(output: string, isLinked: boolean): Promise<void> {
  const { compile } = await import("../toolchain/compile.js");
  const { linkedModules } = await import("./linked-modules.js");
  await compile(isLinked ? LINKED_BUNDLE : BUNDLE, DECLARATIONS, output, isLinked ? await linkedModules() : []);
}

try {
  const text = { type: "string" } as const;
  const { values } = parseArgs({ options: { compiler: text, cryptography: text, out: text } });
  const { compiler = "npm", cryptography = compiler === "npm" ? "compiled" : "noble", out = "plugin.wasm" } = values;
  if (compiler === "npm" && ["compiled", "noble"].includes(cryptography))
    await compileWithOurs(out, cryptography === "compiled");
  else if (compiler === "extism-js" && cryptography === "noble") compileWithExtismJs(out);
  else throw new Error("--compiler takes npm or extism-js, and --cryptography noble or, with npm, compiled");
  console.log(`${out}: ${statSync(out).size} bytes`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}

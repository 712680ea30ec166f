// Turns a bundle and its .d.ts into an Extism plugin, as extism-js does, from npm packages alone. See docs/build.md.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { assembleInEngine } from "./assemble.js";
import { glue, type ModuleToLink, standalone } from "./linked.js";
import { binaryen, bytecodeOf, ENGINE, wizer } from "./tools.js";

const MANY_MEMORIES = "--enable-multimemory";

export async function compile(
  bundlePath: string,
  declarationsPath: string,
  outputPath: string,
  modules: ModuleToLink[] = [],
): Promise<void> {
  const names = declaredExports(readFileSync(declarationsPath, "utf8"));
  const folder = mkdtempSync(join(tmpdir(), "plugin-build-"));
  const file = (name: string): string => join(folder, name);
  try {
    await link(names, modules, file);
    await wizer(
      file("linked.wasm"),
      "initialize",
      await bytecodeOf(startScript(readFileSync(bundlePath, "utf8"), names, modules)),
      file("snapshot.wasm"),
    );
    trim(names, file, outputPath);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function declaredExports(declarations: string): string[] {
  return Array.from(declarations.matchAll(/export function (\w+)\(\): (\w+)/g), ([, name, result]) => {
    if (result !== "I32") throw new Error(`${name} must be declared to return I32`);
    return name;
  });
}

/** The engine's WASI goes to stubs first. The bridge, merged after that, keeps the host's real random_get and clocks. */
async function link(names: string[], modules: ModuleToLink[], file: (name: string) => string): Promise<void> {
  const exports = names.map((name, position) => `export function ${name}(): i32 { return invoke(${position}); }`);
  const bridge = `
    import { invoke } from "./bridge";
    export { initialize, host_call } from "./bridge";
    export * from "./engine-hooks";
    ${exports.join("\n")}`;
  writeFileSync(file("bridge.wasm"), await assembleInEngine(bridge));
  writeFileSync(file("stubs.wasm"), await assembleInEngine('export * from "./wasi-stubs";'));
  writeFileSync(file("glue.wat"), glue(modules));
  for (const module of modules) writeFileSync(file(`${module.name}.wat`), standalone(module));

  // The engine and the bridge each import from "env" what the other exports. The engine's memory must be the first.
  binaryen("wasm-merge", ENGINE, "env", file("stubs.wasm"), "wasi_snapshot_preview1", "-o", file("engine.wasm"));
  const parts = [
    [file("engine.wasm"), "env"],
    [file("bridge.wasm"), "env"],
    ...modules.map(({ name }) => [file(`${name}.wat`), name]),
    [file("glue.wat"), "glue"],
  ];
  binaryen("wasm-merge", MANY_MEMORIES, ...parts.flat(), "-o", file("merged.wasm"));
  keepOnly([...names, "initialize", "_initialize"], file("merged.wasm"), file("needed.wasm"), MANY_MEMORIES);
  binaryen("wasm-opt", MANY_MEMORIES, file("needed.wasm"), "--multi-memory-lowering", "-o", file("linked.wasm"));
}

/** Drops every export but these and the first memory, and all that only those needed. */
function keepOnly(names: string[], input: string, output: string, ...flags: string[]): void {
  const kept = [...names, "memory"];
  const graph = [
    { name: "host", root: true, reaches: kept.map((name) => `export ${name}`) },
    ...kept.map((name) => ({ name: `export ${name}`, export: name })),
  ];
  writeFileSync(`${output}.json`, JSON.stringify(graph));
  binaryen("wasm-metadce", ...flags, input, "--graph-file", `${output}.json`, "-o", output);
}

/** A script whose value is the function that the bridge calls with `native`. */
function startScript(bundle: string, names: string[], modules: ModuleToLink[]): string {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL("prelude.ts", import.meta.url))],
    bundle: true,
    write: false,
    format: "iife",
    globalName: "prelude",
    target: "es2020",
    minify: true,
  });
  const linked = modules.map(({ name, functions }) => [name, Object.keys(functions)]);
  const load = `(module) => { const exports = module.exports;\n${bundle}\n}`;
  return `${outputFiles[0].text}\n(native) => prelude.start(native, ${load}, ${JSON.stringify(names)}, ${JSON.stringify(linked)})`;
}

/** Drops the code and imports of build time. */
function trim(names: string[], file: (name: string) => string, outputPath: string): void {
  keepOnly(names, file("snapshot.wasm"), file("trimmed.wasm"));
  // The engine is built for size. Inlining its small functions makes calls about a seventh faster, for under 100 kB.
  // A JVM interprets a method above 8 kB for good, so no function may grow far by inlining: that halves Chicory's time.
  const optimize = ["--always-inline-max-function-size", "27", "--inline-max-combined-binary-size", "4000", "-O3"];
  const strip = ["--strip-debug", "--strip-producers", "--strip-target-features"];
  binaryen("wasm-opt", file("trimmed.wasm"), ...optimize, ...strip, "-o", outputPath);
}

// The build's programs, each from an npm package and started without a shell.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { CompileFlags, QuickJS } from "quickjs-wasi";

/** What the engine already uses, and a second table for a linked module. Nothing newer, so that wazero and older Wasmtime load the plugin. */
const FEATURES = [
  "--mvp-features",
  "--enable-mutable-globals",
  "--enable-nontrapping-float-to-int",
  "--enable-bulk-memory",
  "--enable-bulk-memory-opt",
  "--enable-sign-ext",
  "--enable-reference-types",
];

function packageFile(specifier: string): string {
  return fileURLToPath(import.meta.resolve(specifier));
}

export const ENGINE = packageFile("quickjs-wasi/quickjs.wasm");

export function binaryen(tool: "wasm-merge" | "wasm-opt" | "wasm-metadce", ...args: string[]): void {
  execFileSync(process.execPath, [packageFile(`binaryen/bin/${tool}`), ...FEATURES, ...args], {
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/** Compiled in an engine of its own, so that neither the source nor the parser's garbage goes into the snapshot. */
export async function bytecodeOf(script: string): Promise<Uint8Array> {
  const engine = await QuickJS.create({ wasm: readFileSync(ENGINE) });
  const bytecode = engine.compile(script, "", 0, CompileFlags.STRIP_SOURCE | CompileFlags.STRIP_DEBUG);
  engine.dispose();
  return bytecode;
}

export async function wizer(input: string, initExport: string, stdin: Uint8Array, output: string): Promise<void> {
  const program = (await import(import.meta.resolve("@bytecodealliance/wizer"))) as { default: string };
  const flags = [
    "--allow-wasi",
    "--inherit-stdio",
    "true",
    "--wasm-bulk-memory",
    "true",
    "--wasm-reference-types",
    "true",
    "-f",
    initExport,
  ];
  execFileSync(program.default, [input, ...flags, "-o", output], {
    input: stdin,
    stdio: ["pipe", "inherit", "inherit"],
  });
}

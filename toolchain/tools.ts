// The build's programs, each from an npm package and started without a shell.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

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

export async function wizer(input: string, initExport: string, stdin: string, output: string): Promise<void> {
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

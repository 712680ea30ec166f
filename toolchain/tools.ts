// The build's programs, each from an npm package and started without a shell.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

/** What the engine already uses. Nothing newer, so that wazero and older Wasmtime load the plugin. */
const FEATURES = [
  "--mvp-features",
  "--enable-mutable-globals",
  "--enable-nontrapping-float-to-int",
  "--enable-bulk-memory",
  "--enable-bulk-memory-opt",
  "--enable-sign-ext",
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
  const flags = ["--allow-wasi", "--inherit-stdio", "true", "--wasm-bulk-memory", "true", "-f", initExport];
  execFileSync(program.default, [input, ...flags, "-o", output], {
    input: stdin,
    stdio: ["pipe", "inherit", "inherit"],
  });
}

/** Compiles `entry`, which may import from assembly/. The module has no runtime, and its memory is `env.memory`. */
export async function assemblyScript(entry: string, output: string): Promise<void> {
  const flags = ["--runtime", "stub", "--importMemory", "--noExportMemory", "--use", "abort=", "--noAssert", "-O3"];
  const { error, stderr } = await asc.main(["entry.ts", ...flags, "-o", "out.wasm"], {
    readFile: (name) => (name === "entry.ts" ? entry : assemblySource(name)),
    writeFile: (name, contents) => void (name === "out.wasm" && writeFileSync(output, contents)),
    listFiles: () => [],
  });
  if (error) throw new Error(`AssemblyScript failed:\n${stderr.toString()}`);
}

function assemblySource(name: string): string | null {
  const file = new URL(`assembly/${name}`, import.meta.url);
  return existsSync(file) ? readFileSync(file, "utf8") : null;
}

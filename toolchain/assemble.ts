// Compiles AssemblyScript: the bridge, and TypeScript that keeps to what both languages share.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import type { ModuleToLink } from "./linked.js";

const ASSEMBLY = fileURLToPath(new URL("assembly", import.meta.url));

/** `entry` may import from assembly/. The module has no runtime, and its memory is `env.memory`. */
export function assembleInEngine(entry: string): Promise<Uint8Array> {
  return assemble(entry, ASSEMBLY, ["--runtime", "stub", "--importMemory", "--noExportMemory", "--noAssert"]);
}

/**
 * Compiles the exports of `file` that `numberCounts` names. Each takes bytes and that many numbers, and gives bytes.
 * A caller writes its bytes to `reserve(size)`, calls, reads as many as it is told from `result()`, and calls `wipe()`.
 */
export async function assembleLoops(
  name: string,
  file: string,
  numberCounts: Record<string, number>,
): Promise<ModuleToLink> {
  const loops = Object.entries(numberCounts).map(
    ([loop, count]) => `export function ${loop}(first: i32, second: i32): i32 {
      bytes = source.${loop}(${["bytes", "first", "second"].slice(0, 1 + count)});
      return bytes.length;
    }`,
  );
  const entry = `
    import * as source from "./${basename(file, ".ts")}";
    let bytes = new Uint8Array(0);
    export function reserve(size: i32): usize { beginCall(); bytes = new Uint8Array(size); return result(); }
    export function result(): usize { return bytes.dataStart; }
    export function wipe(): void { wipeCall(); }
    ${loops.join("\n")}`;
  const names = ["reserve", "result", "wipe", ...Object.keys(numberCounts)];
  const wasm = await assemble(entry, dirname(file), ["--runtime", "./arena"]);
  return { name, wasm, functions: Object.fromEntries(names.map((each) => [each, each])) };
}

async function assemble(entry: string, folder: string, flags: string[]): Promise<Uint8Array> {
  let wasm: Uint8Array | undefined;
  const { error, stderr } = await asc.main(["entry.ts", ...flags, "--use", "abort=", "-O3", "-o", "out.wasm"], {
    readFile: (name) => (name === "entry.ts" ? entry : source(name, folder)),
    writeFile: (name, contents) => void (name === "out.wasm" && (wasm = contents as Uint8Array)),
    listFiles: () => [],
  });
  if (error) throw new Error(`AssemblyScript failed: ${error.message}\n${stderr.toString()}`);
  return wasm!;
}

/** An import of NAME.js is NAME.assembly.ts if there is one, and otherwise NAME.ts. */
function source(asked: string, folder: string): string | null {
  const name = asked.replace(/(\.js)?\.ts$/, "");
  const file = [join(folder, `${name}.assembly.ts`), join(folder, `${name}.ts`), join(ASSEMBLY, `${name}.ts`)].find(
    existsSync,
  );
  return file ? readFileSync(file, "utf8") : null;
}

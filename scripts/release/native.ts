// Builds libgxt for any platform: plugin.wasm through wasm2c, and that C code through Zig's compiler.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join, resolve } from "node:path";
import { CACHE, cached, condaPackage, run, runAll, zig } from "./tools.js";

/** By the folder's name in a download: Zig's target, and the library's file. */
const TARGETS = {
  "linux-x64": ["x86_64-linux-gnu.2.17", "libgxt.so"],
  "linux-arm64": ["aarch64-linux-gnu.2.17", "libgxt.so"],
  "windows-x64": ["x86_64-windows-gnu", "gxt.dll"],
  "windows-x86": ["x86-windows-gnu", "gxt.dll"],
  "macos-x64": ["x86_64-macos.10.13", "libgxt.dylib"],
  "macos-arm64": ["aarch64-macos.11.0", "libgxt.dylib"],
  // Not in the downloads. With it, the tests run 32-bit code on Linux.
  "linux-x86": ["x86-linux-gnu.2.17", "libgxt.so"],
} as const;

export type Platform = keyof typeof TARGETS;
export const PLATFORMS = (Object.keys(TARGETS) as Platform[]).filter((name) => name !== "linux-x86");

export const PLUGIN = resolve(process.env.GXT_PLUGIN || "plugin.wasm");
const BINDING = "bindings/c";
const ENGINE = join(BINDING, "src/wasm2c");
const SETTINGS = join(ENGINE, "settings.h");
/** Higher optimisation takes far longer for little gain, and a tail call would hide its depth from the check. */
const FLAGS = ["-O1", "-g0", "-DNDEBUG", "-fPIC", "-fvisibility=hidden", "-fno-optimize-sibling-calls"];

export function thisPlatform(): Platform {
  const system = { win32: "windows", darwin: "macos" }[process.platform as string] ?? process.platform;
  return checkPlatform(`${system}-${process.arch === "ia32" ? "x86" : process.arch}`);
}

export function checkPlatform(name: string): Platform {
  if (!Object.hasOwn(TARGETS, name)) throw new Error(`${name} is not one of ${PLATFORMS.join(", ")}`);
  return name as Platform;
}

export function compilerFor(platform: Platform): string[] {
  return [zig(), "cc", "-target", TARGETS[platform][0]];
}

const filesIn = (folder: string, ending: RegExp): string[] =>
  readdirSync(folder).flatMap((name) => (ending.test(name) ? [join(folder, name)] : []));

function hashOf(files: string[], ...words: string[]): string {
  const hash = createHash("sha256").update(words.join());
  for (const file of files) hash.update(readFileSync(file));
  return hash.digest("hex").slice(0, 16);
}

/** The folder that holds the plugin as C, and the list of its exports. */
function generate(wabt: string): string {
  return cached(`wasm2c/${hashOf([PLUGIN], basename(wabt))}`, (folder) => {
    mkdirSync(folder);
    run([join(wabt, "bin/wasm2c"), PLUGIN, "-n", "gxt", "--num-outputs", "8", "-o", join(folder, "plugin.c")]);
    const names = readFileSync(join(folder, "plugin.h"), "utf8").matchAll(/^u32 w2c_gxt_(\w+)\(/gm);
    writeFileSync(join(folder, "exports.inc"), Array.from(names, ([, name]) => `GXT_EXPORT(${name})\n`).join(""));
  });
}

/** The generated code takes minutes to compile, so its objects are kept by the plugin's hash. */
async function compileGenerated(compile: string[], sources: string[], folder: string): Promise<string[]> {
  const objectOf = (source: string): string => join(folder, `${basename(source, ".c")}.o`);
  const pending = (source: string): string => join(folder, `${process.pid}-${basename(source, ".c")}.o`);
  const missing = sources.filter((source) => !existsSync(objectOf(source)));
  mkdirSync(folder, { recursive: true });
  await runAll(
    missing.map((source) => [...compile, "-w", "-c", source, "-o", pending(source)]),
    availableParallelism(),
  );
  for (const source of missing) renameSync(pending(source), objectOf(source));
  return sources.map(objectOf);
}

export function linkerFlags(platform: Platform, folder: string): string[] {
  if (platform.startsWith("windows")) return ["-lbcrypt", `-Wl,--out-implib,${join(folder, "gxt.lib")}`];
  // codesign adds a load command, and would overwrite code if there were no room for it.
  if (platform.startsWith("macos")) return ["-Wl,-install_name,@rpath/libgxt.dylib", "-Wl,-headerpad,0x1000"];
  // The library must stay loaded as long as a thread of its own may run.
  return ["-lpthread", "-lm", "-Wl,-z,nodelete", "-Wl,-soname,libgxt.so"];
}

const ownFiles = (): string[] =>
  [BINDING, join(BINDING, "src"), ENGINE].flatMap((folder) => filesIn(folder, /\.[ch]$/));

/** The compiler's command for the binding, and for the engine, which includes the generated code. */
function commandsFor(platform: Platform): { compile: string[]; compileEngine: string[] } {
  const wabt = condaPackage("wabt");
  const compile = [...compilerFor(platform), ...FLAGS];
  const includes = ["-include", SETTINGS, "-isystem", generate(wabt), "-isystem", join(wabt, "include")];
  return { compile, compileEngine: [...compile, ...includes] };
}

/** Compiles the project's own C files into `folder`, and gives the objects. That takes seconds, for any platform. */
export function compileOwnSources(platform: Platform, folder: string): string[] {
  const { compile, compileEngine } = commandsFor(platform);
  const sources = ownFiles().filter((name) => name.endsWith(".c"));
  return sources.map((source, index) => {
    const command = source.startsWith(ENGINE) ? compileEngine : [...compile, "-DGXT_BUILDING", `-I${BINDING}`];
    const object = join(folder, `${index}.o`);
    run([...command, "-Wall", "-Wextra", "-Werror", "-c", source, "-o", object]);
    return object;
  });
}

/** The path of libgxt for `platform`. For Windows, its import library gxt.lib lies beside it. */
export async function buildLibrary(platform: Platform): Promise<string> {
  const wabt = condaPackage("wabt");
  const generated = generate(wabt);
  const { compile, compileEngine } = commandsFor(platform);
  const stem = `native/${platform}-${hashOf([SETTINGS], generated, ...compile)}`;
  const wabtSources = [...filesIn(generated, /\.c$/), join(wabt, "share/wabt/wasm2c/wasm-rt-impl.c")];
  const objects = await compileGenerated(compileEngine, wabtSources, join(CACHE, stem));

  const file = TARGETS[platform][1];
  const built = cached(`${stem}/${hashOf(ownFiles(), ...linkerFlags(platform, ""))}`, (folder) => {
    mkdirSync(folder);
    objects.push(...compileOwnSources(platform, folder));
    run([...compile, "-shared", "-s", ...objects, ...linkerFlags(platform, folder), "-o", join(folder, file)]);
  });
  return join(built, file);
}

// The programs that make the downloads. Each is pinned, and installed into the user's cache folder on first use.
import { spawn, spawnSync, type SpawnSyncOptions } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { exclusively } from "./exclusive.js";

export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "gxt-extism");

const CONDA_VERSIONS = {
  wabt: "1.0.40",
  "dotnet-sdk": "6.0.428",
  actionlint: "1.7.12",
  rust: "1.96.0",
  "valkey-server": "9.1.0",
  openjdk: "25.0.2",
};
const ZIG_VERSION = "0.14.1";
const PYTHON = process.env.PYTHON ?? (process.platform === "win32" ? "python" : "python3");

const HOW_TO_INSTALL: Record<string, string> = {
  micromamba: "it from mamba.readthedocs.io; it fetches wabt, the .NET SDK and a JDK from conda-forge",
  python: "Python 3 with pip",
  python3: "python3, with its pip and venv",
  go: "Go 1.24 or newer (go.dev)",
  cargo: "Rust 1.91 or newer (rustup.rs)",
  mvn: "maven",
  javac: "a JDK of version 17 or newer",
  cmake: "cmake, gcc and g++",
  mcs: "mono-devel",
  mono: "mono-devel",
  wine: "wine and wine64",
};

/** Runs a program to its end, and returns its standard output. */
export function run([program, ...args]: string[], options: SpawnSyncOptions = {}): string {
  const { error, status, stdout, stderr } = spawnSync(program, args, { maxBuffer: 1 << 26, ...options });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT")
    throw new Error(`${program} is missing: install ${HOW_TO_INSTALL[program] ?? "it"}`);
  if (error) throw error;
  if (status !== 0) throw new Error(`${program} failed\n${stdout ?? ""}${stderr ?? ""}`);
  return String(stdout);
}

/** The command for the npm that started this script. On Windows, `npm` itself could only be started by a shell. */
export function npm(...args: string[]): string[] {
  return process.env.npm_execpath ? [process.execPath, process.env.npm_execpath, ...args] : ["npm", ...args];
}

/** Runs the commands, `width` at a time. */
export async function runAll(commands: string[][], width: number): Promise<void> {
  const waiting = [...commands];
  async function work(): Promise<void> {
    for (let command; (command = waiting.shift()); ) {
      const [status] = await once(spawn(command[0], command.slice(1), { stdio: "inherit" }), "close");
      if (status !== 0) throw new Error(`${command[0]} failed`);
    }
  }
  await Promise.all(Array.from({ length: width }, work));
}

/** A folder of the cache that `fill` has filled, now or earlier. What a killed run left half done is made again. */
export function cached(name: string, fill: (folder: string) => void): string {
  const folder = join(CACHE, name);
  const mark = join(folder, ".complete");
  if (existsSync(mark)) return folder;
  exclusively(`${folder}.lock`, () => {
    if (existsSync(mark)) return;
    rmSync(folder, { recursive: true, force: true });
    fill(folder);
    writeFileSync(mark, "");
  });
  return folder;
}

/** The prefix in which a package of conda-forge is installed, with its `companions` of the same version. */
export function condaPackage(name: keyof typeof CONDA_VERSIONS, ...companions: string[]): string {
  return condaPrefix(name, CONDA_VERSIONS[name], companions);
}

/** The folders of the programs of the newest Java, and of the oldest that the jar runs on. */
export const newestJava = (): string => join(condaPackage("openjdk"), "bin");
export const oldestJava = (): string => join(condaPrefix("openjdk", "8.0.472", []), "bin");

function condaPrefix(name: string, version: string, companions: string[]): string {
  const packages = [name, ...companions].map((each) => `${each}=${version}`);
  return cached(`tools/${name}-${version}`, (folder) =>
    run(["micromamba", "create", "--quiet", "--yes", "--prefix", folder, "-c", "conda-forge", ...packages]),
  );
}

/** Zig's C compiler builds for every platform from any one. Its makers publish it on PyPI. */
export function zig(): string {
  const folder = cached(`tools/ziglang-${ZIG_VERSION}`, (target) =>
    run([PYTHON, "-m", "pip", "install", "--quiet", "--no-deps", "--target", target, `ziglang==${ZIG_VERSION}`]),
  );
  return join(folder, "ziglang", "zig");
}

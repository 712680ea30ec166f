// Starts the hosts' toolchains. What they build goes to a cache outside the checkout.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { PLUGIN_PATH } from "../../test/support/plugin.js";

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "gxt-extism");
const REQUIREMENTS = "host-tests/python/requirements.txt";

export function cacheFolder(name) {
  mkdirSync(join(CACHE, name), { recursive: true });
  return join(CACHE, name);
}

export const ENVIRONMENT = {
  ...process.env,
  GXT_PLUGIN: PLUGIN_PATH,
  CARGO_TARGET_DIR: join(CACHE, "cargo"),
  LD_LIBRARY_PATH: [join(CACHE, "libextism"), process.env.LD_LIBRARY_PATH].filter(Boolean).join(":"),
  PYTHONDONTWRITEBYTECODE: "1",
  WINEPREFIX: join(CACHE, "wine"),
  WINEDEBUG: "-all",
  // Wine would offer to download these.
  WINEDLLOVERRIDES: "mscoree,mshtml=",
};

const PACKAGES = {
  go: "Go 1.24 or newer (go.dev)",
  cargo: "Rust 1.91 or newer (rustup.rs)",
  python3: "python3 and python3-venv",
  mvn: "maven",
  javac: "a JDK of version 17 or newer",
  ghc: "ghc",
  cmake: "cmake, gcc and g++",
  mcs: "mono-devel",
  mono: "mono-devel",
  luajit: "luajit",
  wine: "wine, wine64 and gcc-mingw-w64-x86-64",
};

/** Runs a program to its end, and returns its standard output. */
export function run(command, options) {
  const [program, ...args] = command;
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    env: ENVIRONMENT,
    encoding: "utf8",
    maxBuffer: 1 << 26,
    ...options,
  });
  if (error?.code === "ENOENT") throw new Error(`${program} is missing: install ${PACKAGES[program] ?? "it"}`);
  if (error) throw error;
  if (status !== 0) throw new Error(`${program} failed\n${stdout}${stderr}`);
  return stdout;
}

/** The interpreter of an environment that has the extism package. */
export function python() {
  const folder = cacheFolder("python");
  const installed = join(folder, "installed.txt");
  if (!existsSync(installed) || readFileSync(installed, "utf8") !== readFileSync(REQUIREMENTS, "utf8")) {
    run(["python3", "-m", "venv", folder]);
    run([join(folder, "bin/pip"), "install", "--quiet", "-r", REQUIREMENTS]);
    writeFileSync(installed, readFileSync(REQUIREMENTS));
  }
  return join(folder, "bin/python");
}

let libextismCopied = false;

/** The folder that holds libextism.so, taken from the Python package extism-sys. */
export function libextism() {
  const folder = cacheFolder("libextism");
  if (!libextismCopied) {
    const source = run([python(), "-c", "import extism_sys; print(extism_sys.__path__[0], end='')"]);
    copyFileSync(join(source, "libextism_sys.so"), join(folder, "libextism.so"));
    libextismCopied = true;
  }
  return folder;
}

/** libextism for Windows, from the same package's wheel for that system. */
export function extismDll() {
  const [requirement] = readFileSync(REQUIREMENTS, "utf8").match(/extism-sys==\S+/);
  const folder = cacheFolder(`windows-${requirement}`);
  const dll = join(folder, "extism_sys/extism_sys.dll");
  const flags = ["--quiet", "--no-deps", "--platform", "win_amd64", "--only-binary=:all:", "--target", folder];
  if (!existsSync(dll)) run([python(), "-m", "pip", "install", ...flags, requirement]);
  return dll;
}

let modGathered = false;

/** The Luanti mod as its users gather it. It holds the Lua binding and libgxt too. */
export function luantiMod() {
  const folder = cacheFolder("mods");
  if (!modGathered) {
    rmSync(join(folder, "gxt_trade"), { recursive: true, force: true });
    run([process.execPath, "--import", "tsx", "scripts/build-luanti.ts", folder], {
      env: { ...ENVIRONMENT, PYTHON: python() },
    });
    modGathered = true;
  }
  return join(folder, "gxt_trade");
}

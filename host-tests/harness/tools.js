// Starts the hosts' toolchains. What they build goes to a cache outside the checkout.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, cached, run as runProgram } from "../../scripts/release/tools.js";
import { PLUGIN_PATH } from "../../test/support/plugin.js";

const REQUIREMENTS = "host-tests/python/requirements.txt";
const REQUIREMENTS_HASH = createHash("sha256").update(readFileSync(REQUIREMENTS)).digest("hex").slice(0, 16);
const LIBEXTISM = `libextism-${REQUIREMENTS_HASH}`;

export function cacheFolder(name) {
  mkdirSync(join(CACHE, name), { recursive: true });
  return join(CACHE, name);
}

export const ENVIRONMENT = {
  ...process.env,
  GXT_PLUGIN: PLUGIN_PATH,
  CARGO_TARGET_DIR: join(CACHE, "cargo"),
  LD_LIBRARY_PATH: [join(CACHE, LIBEXTISM), process.env.LD_LIBRARY_PATH].filter(Boolean).join(":"),
  XDG_DATA_HOME: join(CACHE, "data"),
  PYTHONDONTWRITEBYTECODE: "1",
  WINEPREFIX: join(CACHE, "wine"),
  WINEDEBUG: "-all",
  // Wine would offer to download these.
  WINEDLLOVERRIDES: "mscoree,mshtml=",
};

/** What every host's example prints. */
export const TRADE_OUTPUT = "buyer receives 1 sword\nseller receives 100 gold\n";

/** Runs a program to its end, and returns its standard output. */
export const run = (command, options) => runProgram(command, { env: ENVIRONMENT, ...options });

/** Not even root can make a folder under /dev/null. */
export const withoutHome = (...command) => [
  "env",
  "-u",
  "XDG_CACHE_HOME",
  "-u",
  "XDG_DATA_HOME",
  "HOME=/dev/null",
  ...command,
];

/** The interpreter of an environment that has the extism package. */
export function python() {
  const environment = cached(`python-${REQUIREMENTS_HASH}`, (folder) => {
    run(["python3", "-m", "venv", folder]);
    run([join(folder, "bin/pip"), "install", "--quiet", "-r", REQUIREMENTS]);
  });
  return join(environment, "bin/python");
}

/** The folder that holds libextism.so, taken from the Python package extism-sys. */
export function libextism() {
  return cached(LIBEXTISM, (folder) => {
    const source = run([python(), "-c", "import extism_sys; print(extism_sys.__path__[0], end='')"]);
    mkdirSync(folder);
    copyFileSync(join(source, "libextism_sys.so"), join(folder, "libextism.so"));
  });
}

/** Clippy runs as the Rust host's compiler, so that Wasmtime is not first checked for it and then built. */
export const cargo = (...args) => [
  ...["env", "RUSTC_WORKSPACE_WRAPPER=clippy-driver", "cargo", ...args],
  ...["--release", "--locked", "--manifest-path", "host-tests/rust/Cargo.toml"],
];

// How each host is built. Each gives the commands of its example and relay, and any checks of its own.
import { copyFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { exclusively } from "../../scripts/release/exclusive.js";
import { PLUGIN_PATH } from "../../test/support/plugin.js";
import { oddlySignedCards } from "../../test/support/signatures.js";
import { C_HOSTS } from "./c.js";
import { CSHARP_HOSTS } from "./csharp.js";
import { luaHost } from "./lua.js";
import { cacheFolder, libextism, python, run } from "./tools.js";

const sources = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

export const pythonRelay = (more) => [
  python(),
  "host-tests/python/relay.py",
  JSON.stringify({ wasm: [{ path: PLUGIN_PATH }], ...more }),
];

/** Returns the command of a main class. */
function buildJava(name, ...flags) {
  const out = cacheFolder(name);
  rmSync(join(out, "jars"), { recursive: true, force: true });
  const copyJars = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";
  copyFileSync(`host-tests/${name}/pom.xml`, join(out, "pom.xml"));
  // Two Mavens must not fill their common repository at once.
  exclusively(join(cacheFolder("maven"), "lock"), () =>
    run(["mvn", "--batch-mode", "--quiet", "-f", join(out, "pom.xml"), copyJars, "-DoutputDirectory=jars"]),
  );
  const classPath = ["-cp", `${out}:${out}/jars/*`];
  const files = sources(`host-tests/${name}/src/main/java`, ".java");
  run(["javac", "-Xlint:all,-classfile", "-Werror", ...classPath, "-d", out, ...files]);
  return (main) => ["java", ...flags, ...classPath, main, PLUGIN_PATH];
}

export const HOSTS = {
  go() {
    const out = cacheFolder("go");
    run(["go", "-C", "host-tests/go", "build", "-buildvcs=false", "-o", out, "./..."]);
    return {
      example: [join(out, "gxt-host"), PLUGIN_PATH],
      relay: [join(out, "relay"), PLUGIN_PATH],
      checks: { "random sources": ["go", "-C", "host-tests/go", "test", "-count=1", "./gxt"] },
    };
  },

  rust() {
    // Clippy runs as this crate's compiler, so that Wasmtime is not first checked for it and then built.
    const cargo = (...args) => [
      ...["env", "RUSTC_WORKSPACE_WRAPPER=clippy-driver", "cargo"],
      ...args,
      "--release",
      "--locked",
      "--manifest-path",
      "host-tests/rust/Cargo.toml",
    ];
    run(cargo("build", "--all-targets"));
    const cards = join(cacheFolder("cargo"), "odd-signatures.json");
    writeFileSync(cards, JSON.stringify(oddlySignedCards()));
    const out = join(cacheFolder("cargo"), "release");
    return {
      example: [join(out, "gxt-host"), PLUGIN_PATH],
      relay: [join(out, "relay"), PLUGIN_PATH],
      checks: {
        "a pool": cargo("test", "--test", "pool"),
        "the gxt crate": ["env", `GXT_ODD_CARDS=${cards}`, ...cargo("test", "--test", "gxt_crate")],
      },
    };
  },

  python: () => ({ example: [python(), "host-tests/python/example.py", PLUGIN_PATH], relay: pythonRelay() }),

  java() {
    const java = buildJava("java", `-Djna.library.path=${libextism()}`);
    return { example: java("Example"), relay: java("Relay") };
  },

  chicory() {
    const java = buildJava("chicory");
    const checks = { "random sources": java("Checks") };
    return { example: java("Example"), relay: java("Relay"), checks, isSlow: true };
  },

  haskell() {
    const build = (name) => {
      const out = cacheFolder(`haskell/${name}`);
      const flags = ["-Wall", "-Werror", "-ihost-tests/haskell", "-outputdir", out, `-L${libextism()}`, "-lextism"];
      run(["ghc", ...flags, "-o", join(out, name), `host-tests/haskell/${name}.hs`]);
      return [join(out, name), PLUGIN_PATH];
    };
    return { example: build("Example"), relay: build("Relay") };
  },

  ...C_HOSTS,
  ...CSHARP_HOSTS,
  lua: luaHost,
};

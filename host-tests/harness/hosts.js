// How each host is built. Each gives the commands of its example and relay, and any checks of its own.
import assert from "node:assert/strict";
import { copyFileSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PLUGIN_PATH } from "../../test/support/plugin.js";
import { oddlySignedCards } from "../../test/support/signatures.js";
import { cacheFolder, extismDll, libextism, luantiMod, python, run } from "./tools.js";

const NEWTONSOFT = process.env.NEWTONSOFT_DLL ?? "/usr/lib/cli/Newtonsoft.Json-5.0/Newtonsoft.Json.dll";

const MINGW = "x86_64-w64-mingw32";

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
  run(["mvn", "--batch-mode", "--quiet", "-f", join(out, "pom.xml"), copyJars, "-DoutputDirectory=jars"]);
  const classPath = ["-cp", `${out}:${out}/jars/*`];
  const files = sources(`host-tests/${name}/src/main/java`, ".java");
  run(["javac", "-Xlint:all,-classfile", "-Werror", ...classPath, "-d", out, ...files]);
  return (main) => ["java", ...flags, ...classPath, main, PLUGIN_PATH];
}

function buildC(name, source, ...flags) {
  const out = cacheFolder(name);
  // CMake's cache is tied to one checkout.
  run(["cmake", "--fresh", "-S", source, "-B", out, `-DGXT_PLUGIN=${PLUGIN_PATH}`, ...flags]);
  run(["cmake", "--build", out, "--parallel", "2"]);
  return out;
}

/** Not even root can make a folder under /dev/null. */
const withoutCacheFolder = (...command) => ["env", "-u", "XDG_CACHE_HOME", "HOME=/dev/null", ...command];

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
    const cargo = (...args) => [
      "cargo",
      ...args,
      "--release",
      "--locked",
      "--manifest-path",
      "host-tests/rust/Cargo.toml",
    ];
    run(cargo("build", "--bins", "--tests"));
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
    return { example: java("Example"), relay: java("Relay"), checks: { "random sources": java("Checks") } };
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

  c() {
    const out = buildC("c", "host-tests/c", `-DEXTISM_LIBRARY=${libextism()}/libextism.so`);
    return {
      isBinding: true,
      example: [join(out, "example")],
      relay: [join(out, "relay")],
      checks: {
        "escaping, threads, leaks": [join(out, "checks")],
        "no cache folder": withoutCacheFolder(join(out, "example")),
      },
    };
  },

  windows() {
    const out = buildC("windows", "host-tests/c", "-DCMAKE_SYSTEM_NAME=Windows", `-DCMAKE_C_COMPILER=${MINGW}-gcc`);
    copyFileSync(extismDll(), join(out, "extism.dll"));
    copyFileSync(join(out, "gxt/gxt.dll"), join(out, "gxt.dll"));
    const wine = (name) => ["wine", join(out, `${name}.exe`)];
    function needsNoMingwDll() {
      const needed = run([`${MINGW}-objdump`, "-p", join(out, "gxt.dll")]).match(/(?<=DLL Name: ).*/g);
      assert.deepEqual(needed.sort(), ["KERNEL32.dll", "extism.dll", "msvcrt.dll"]);
    }
    return {
      isBinding: true,
      lineEnd: "\r\n",
      example: wine("example"),
      relay: wine("relay"),
      checks: { "no mingw DLL": needsNoMingwDll },
    };
  },

  lua() {
    const luajit = (name) => [
      "env",
      `LUA_PATH=${luantiMod()}/?.lua;${luantiMod()}/?/init.lua`,
      "luajit",
      `host-tests/lua/${name}.lua`,
      join(luantiMod(), "lib"),
    ];
    return {
      isBinding: true,
      example: luajit("example"),
      relay: luajit("relay"),
      checks: { "tables, hooks, start": luajit("checks") },
    };
  },

  csharp() {
    if (!existsSync(NEWTONSOFT))
      throw new Error("Newtonsoft.Json is missing: install libnewtonsoft-json5.0-cil, or set NEWTONSOFT_DLL");
    libextism();
    const out = cacheFolder("csharp");
    copyFileSync(NEWTONSOFT, join(out, "Newtonsoft.Json.dll"));
    const mcs = (output, ...args) =>
      run(["mcs", "-warn:4", "-warnaserror", `-r:${NEWTONSOFT}`, `-out:${join(out, output)}`, ...args]);
    mcs("Gxt.dll", "-target:library", `-resource:${PLUGIN_PATH},plugin.wasm`, ...sources("bindings/csharp", ".cs"));
    const build = (name) => {
      mcs(`${name}.exe`, `-r:${join(out, "Gxt.dll")}`, `host-tests/csharp/${name}.cs`);
      return ["mono", join(out, `${name}.exe`)];
    };
    const example = build("Example");
    return {
      isBinding: true,
      example,
      relay: build("Relay"),
      checks: { "types, escaping, threads": build("Checks"), "no cache folder": withoutCacheFolder(...example) },
    };
  },
};

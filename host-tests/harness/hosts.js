// How each host is built. Each gives the commands of its example and relay, and any checks of its own.
import { copyFileSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { PLUGIN_PATH } from "../../test/support/plugin.js";
import { cacheFolder, libextism, python, run } from "./tools.js";

const NEWTONSOFT = process.env.NEWTONSOFT_DLL ?? "/usr/lib/cli/Newtonsoft.Json-5.0/Newtonsoft.Json.dll";

const sources = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

export const pythonRelay = (more) => [
  python(),
  "host-tests/python/relay.py",
  JSON.stringify({ wasm: [{ path: PLUGIN_PATH }], ...more }),
];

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
    const out = join(cacheFolder("cargo"), "release");
    return {
      example: [join(out, "gxt-host"), PLUGIN_PATH],
      relay: [join(out, "relay"), PLUGIN_PATH],
      checks: { "a pool": cargo("test", "--test", "pool"), "the gxt crate": cargo("test", "--test", "gxt_crate") },
    };
  },

  python: () => ({ example: [python(), "host-tests/python/example.py", PLUGIN_PATH], relay: pythonRelay() }),

  java() {
    const out = cacheFolder("java");
    rmSync(join(out, "jars"), { recursive: true, force: true });
    const copyJars = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";
    copyFileSync("host-tests/java/pom.xml", join(out, "pom.xml"));
    run(["mvn", "--batch-mode", "--quiet", "-f", join(out, "pom.xml"), copyJars, "-DoutputDirectory=jars"]);
    const classPath = ["-cp", `${out}:${out}/jars/*`];
    run([
      "javac",
      "-Xlint:all,-classfile",
      "-Werror",
      ...classPath,
      "-d",
      out,
      ...sources("host-tests/java/src/main/java", ".java"),
    ]);
    const java = (main) => ["java", `-Djna.library.path=${libextism()}`, ...classPath, main, PLUGIN_PATH];
    return { example: java("Example"), relay: java("Relay") };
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
    const out = cacheFolder("c");
    // CMake's cache is tied to one checkout.
    rmSync(join(out, "CMakeCache.txt"), { force: true });
    run([
      "cmake",
      "-S",
      "host-tests/c",
      "-B",
      out,
      `-DEXTISM_LIBRARY=${libextism()}/libextism.so`,
      `-DGXT_PLUGIN=${PLUGIN_PATH}`,
    ]);
    run(["cmake", "--build", out, "--parallel", "2"]);
    return {
      isBinding: true,
      example: [join(out, "example")],
      relay: [join(out, "relay")],
      checks: { "escaping, threads, leaks": [join(out, "checks")] },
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
    return {
      isBinding: true,
      example: build("Example"),
      relay: build("Relay"),
      checks: { "types, escaping, threads": build("Checks") },
    };
  },
};

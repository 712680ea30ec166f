// The C binding: from its download, in 32 bits, under Wine, and built with CMake.
import assert from "node:assert/strict";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import {
  buildLibrary,
  compileOwnSources,
  compilerFor,
  linkerFlags,
  PLATFORMS,
  thisPlatform,
} from "../../scripts/release/native.js";
import { condaPackage } from "../../scripts/release/tools.js";
import { scratchFolder } from "../../test/support/folder.js";
import { PLUGIN_PATH } from "../../test/support/plugin.js";
import { unpacked } from "./downloads.js";
import { cacheFolder, libextism, run, withoutHome } from "./tools.js";

/** Two of them are for the Java binding. */
const OWN_NAME = /^(gxt_|Java_gxt_|JNI_OnUnload$)/;
const MINGW = "x86_64-w64-mingw32";
const WINDOWS_FLAGS = ["-DCMAKE_SYSTEM_NAME=Windows", `-DCMAKE_C_COMPILER=${MINGW}-gcc`];

/** Compiles a program against the library in the folder `lib`, and puts both into a new folder. */
function compile(source, platform, include, lib, flags = []) {
  const name = basename(source, ".c");
  const { root } = scratchFolder();
  for (const file of readdirSync(lib)) if (/gxt\./.test(file)) copyFileSync(join(lib, file), join(root, file));
  const isWindows = platform.startsWith("windows");
  const program = join(root, isWindows ? `${name}.exe` : name);
  const beside = platform.startsWith("macos") ? "@loader_path" : "$ORIGIN";
  const link = isWindows ? [join(root, "gxt.lib")] : [`-L${root}`, "-lgxt", `-Wl,-rpath,${beside}`];
  run([...compilerFor(platform), "-Wall", "-Werror", `-I${include}`, source, ...link, ...flags, "-o", program]);
  return program;
}

function hostFor(platform, lib, launcher = []) {
  const download = unpacked("gxt-c");
  const folder = lib ?? join(download, "lib", platform);
  const program = (name, ...flags) => {
    const source = name === "example" ? join(download, "example.c") : `host-tests/c/${name}.c`;
    return [...launcher, compile(source, platform, join(download, "include"), folder, flags)];
  };
  const relay = program("relay");
  const lineEnd = platform.startsWith("windows") ? "\r\n" : "\n";
  return { isBinding: true, lineEnd, example: program("example"), relay, rawRelay: [...relay, "raw"], folder, program };
}

function standsAloneOnLinux(library) {
  const exported = run(["nm", "--dynamic", "--defined-only", "--format=just-symbols", library]).trim().split("\n");
  assert.ok(exported.includes("gxt_call"));
  assert.deepEqual(
    exported.filter((name) => !OWN_NAME.test(name)),
    [],
  );
  const headers = run(["objdump", "-p", library]);
  assert.doesNotMatch(headers, /RUNPATH|RPATH/);
  for (const [, needed] of headers.matchAll(/NEEDED +(\S+)/g)) assert.match(needed, /^(lib(c|m|pthread)\.so|ld-linux)/);
  assert.ok(Math.max(...headers.match(/(?<=GLIBC_2\.)\d+/g)) <= 17);
}

function standsAloneOnWindows(library) {
  const headers = run([`${MINGW}-objdump`, "-p", library]);
  const system = /^(kernel32|bcrypt|msvcrt|api-ms-win-crt-[\w-]+)\.dll$/i;
  for (const [, needed] of headers.matchAll(/DLL Name: (\S+)/g)) assert.match(needed, system);
  const exported = headers
    .split("[Ordinal/Name Pointer] Table")[1]
    .split("\n\n")[0]
    .match(/(?<=\] )\w+/g);
  assert.deepEqual(
    exported.filter((name) => !OWN_NAME.test(name)),
    [],
  );
}

/** Links a stand-in with libgxt's own flags, since the real library takes minutes. The layout is that of Mach-O. */
function leavesRoomToSign(platform) {
  const { root, path } = scratchFolder({ "one.c": "int one(void) { return 1; }" });
  run([
    ...compilerFor(platform),
    "-shared",
    "-s",
    path("one.c"),
    ...linkerFlags(platform, root),
    "-o",
    path("one.dylib"),
  ]);
  const file = readFileSync(path("one.dylib"));
  const [endOfCommands, startOfCode] = [32 + file.readUInt32LE(20), file.readUInt32LE(file.indexOf("__text\0") + 48)];
  assert.ok(startOfCode - endOfCommands >= 1024, `${platform} has ${startOfCode - endOfCommands} spare bytes`);
}

function failsAtOnceInDllMain({ program }) {
  const [[wine, game], [, mod]] = [program("dllmain"), program("dllmain", "-DAS_MOD", "-shared")];
  copyFileSync(mod, join(dirname(game), "mod.dll"));
  assert.match(run([wine, game], { timeout: 120_000 }), /^host error: .*DllMain/);
}

/** CMake's cache is tied to one checkout, so it is made anew. Objects that are still good stay. */
function cmake(name, source, ...flags) {
  const out = cacheFolder(name);
  run(["cmake", "--fresh", "-S", source, "-B", out, `-DGXT_PLUGIN=${PLUGIN_PATH}`, ...flags]);
  run(["cmake", "--build", out, "--parallel", "2"]);
  return out;
}

/** The real plugin never traps, so a small one stands in for it. That also keeps mingw's build short. */
function recoversFromTraps(name, launcher, ...flags) {
  const bin = join(condaPackage("wabt"), "bin");
  const plugin = join(cacheFolder(name), "traps.wasm");
  run([join(bin, "wat2wasm"), "host-tests/c/traps.wat", "-o", plugin]);
  const out = cmake(name, "host-tests/c", `-DGXT_PLUGIN=${plugin}`, `-DWASM2C=${join(bin, "wasm2c")}`, ...flags);
  if (launcher) copyFileSync(join(out, "gxt/gxt.dll"), join(out, "gxt.dll"));
  run(launcher ? [launcher, join(out, "traps.exe")] : [join(out, "traps")]);
  return out;
}

/** The binding on libextism, which CMake falls back to without wasm2c. Gives the folder of its programs. */
export function buildOnLibextism(...flags) {
  const library = `-DEXTISM_LIBRARY=${libextism()}/libextism.so`;
  return cmake(`cmake-libextism-${flags.length}`, "host-tests/c", "-DGXT_ENGINE=libextism", library, ...flags);
}

export const C_HOSTS = {
  c() {
    const host = hostFor(thisPlatform());
    if (process.platform !== "linux") return host;
    const leavesNoTrace = () => {
      const { root } = scratchFolder();
      run(["env", "-i", `HOME=${root}`, `TMPDIR=${root}`, ...host.program("process")], { cwd: root });
      assert.deepEqual(readdirSync(root), []);
    };
    const checks = {
      "glibc 2.17, gxt_ names": () => standsAloneOnLinux(join(host.folder, "libgxt.so")),
      "no handler, variable or file": leavesNoTrace,
      "forked in a call": () => void run(host.program("forks", "-lpthread")),
      "room for codesign": () => ["macos-x64", "macos-arm64"].forEach(leavesRoomToSign),
      "compiles for every platform": () => PLATFORMS.forEach((each) => compileOwnSources(each, scratchFolder().root)),
    };
    return { ...host, checks };
  },

  c32: async () => hostFor("linux-x86", dirname(await buildLibrary("linux-x86"))),

  windows() {
    const host = hostFor("windows-x64", undefined, ["wine"]);
    const checks = {
      "only the system's DLLs": () => standsAloneOnWindows(join(host.folder, "gxt.dll")),
      "called from DllMain": () => failsAtOnceInDllMain(host),
      "mingw, traps": () =>
        standsAloneOnWindows(join(recoversFromTraps("cmake-mingw", "wine", ...WINDOWS_FLAGS), "gxt.dll")),
    };
    return { ...host, checks };
  },

  cmake() {
    // The line that the last release documented. The library no longer needs libextism, and must not link it.
    const out = cmake("cmake", "host-tests/c", `-DEXTISM_LIBRARY=${libextism()}/libextism.so`);
    const linksNoLibextism = () =>
      assert.doesNotMatch(run(["objdump", "-p", join(out, "gxt/libgxt.so")]), /NEEDED.*extism/);
    return {
      isBinding: true,
      example: [join(out, "example")],
      relay: [join(out, "relay")],
      checks: {
        "escaping, threads, leaks": [join(out, "checks")],
        "no libextism": linksNoLibextism,
        traps: () => void recoversFromTraps("cmake-traps"),
        "the fallback on libextism": () => void run(withoutHome(join(buildOnLibextism(), "checks"))),
      },
    };
  },
};

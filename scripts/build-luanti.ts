// npm run build:luanti [-- FOLDER] [-- --windows]: gathers the mod, the Lua binding and both native libraries.
import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";

function run(program: string, ...args: string[]): void {
  const { error, status, stdout, stderr } = spawnSync(program, args, { encoding: "utf8" });
  if (error) throw new Error(`${program} is missing. This needs CMake, a C compiler, and Python with pip.`);
  if (status !== 0) throw new Error(`${program} failed:\n${stdout}${stderr}`);
}

function cmakeFlags(forWindows: boolean, lib: string): string[] {
  if (process.platform === "win32") return ["-G", "MinGW Makefiles"];
  if (forWindows) return ["-DCMAKE_SYSTEM_NAME=Windows", "-DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc"];
  // libgxt finds libextism beside itself, wherever the folder is moved.
  return [
    `-DEXTISM_LIBRARY=${join(lib, "libextism.so")}`,
    "-DCMAKE_BUILD_WITH_INSTALL_RPATH=ON",
    "-DCMAKE_INSTALL_RPATH=$ORIGIN",
  ];
}

function gather(mod: string, forWindows: boolean, work: string): void {
  const [wheel, build, lib] = ["wheel", "build", "lib"].map((name) => join(work, name));
  const [inWheel, extism, gxt] = forWindows
    ? ["extism_sys.dll", "extism.dll", "gxt.dll"]
    : ["libextism_sys.so", "libextism.so", "libgxt.so"];
  const [requirement] = /extism-sys==\S+/.exec(readFileSync("host-tests/python/requirements.txt", "utf8"))!;
  const python = process.env.PYTHON ?? (process.platform === "win32" ? "python" : "python3");
  const platform = forWindows ? ["--platform", "win_amd64"] : [];
  run(python, "-m", "pip", "install", "--no-deps", "--only-binary=:all:", ...platform, "--target", wheel, requirement);
  mkdirSync(lib);
  copyFileSync(join(wheel, "extism_sys", inWheel), join(lib, extism));

  run(
    "cmake",
    "-S",
    "bindings/c",
    "-B",
    build,
    `-DGXT_PLUGIN=${resolve(process.env.GXT_PLUGIN ?? "plugin.wasm")}`,
    ...cmakeFlags(forWindows, lib),
  );
  run("cmake", "--build", build, "--target", "gxt");
  copyFileSync(join(build, gxt), join(lib, gxt));

  cpSync("examples/luanti", mod, { recursive: true });
  cpSync("bindings/lua", mod, { recursive: true });
  cpSync(lib, join(mod, "lib"), { recursive: true });
  for (const file of ["NOTICES.md", "LICENSE-MIT", "LICENSE-APACHE"]) copyFileSync(file, join(mod, file));
}

const work = mkdtempSync(join(tmpdir(), "gxt-luanti-"));
try {
  const { values, positionals } = parseArgs({ options: { windows: { type: "boolean" } }, allowPositionals: true });
  if (process.platform === "darwin" && !values.windows)
    throw new Error("The mod can be built for Linux and Windows only.");
  const mod = resolve(process.env.INIT_CWD ?? ".", positionals[0] ?? "dist", "gxt_trade");
  if (existsSync(mod) && readdirSync(mod).length > 0 && !existsSync(join(mod, "mod.conf")))
    throw new Error(`${mod} holds something else.`);
  gather(mod, values.windows === true || process.platform === "win32", work);
  console.log(`${mod} is ready. Put it among Luanti's mods, enable it, and add gxt_trade to secure.trusted_mods.`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(work, { recursive: true, force: true });
}

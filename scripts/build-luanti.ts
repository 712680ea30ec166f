// npm run build:luanti [-- FOLDER] [-- --windows]: gathers the mod from this checkout, with libgxt for one platform.
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeFiles } from "./release/archive.js";
import { luantiMod } from "./release/downloads.js";
import { thisPlatform } from "./release/native.js";

try {
  const { values, positionals } = parseArgs({ options: { windows: { type: "boolean" } }, allowPositionals: true });
  const mod = resolve(process.env.INIT_CWD ?? ".", positionals[0] ?? "dist", "gxt_trade");
  if (existsSync(mod) && readdirSync(mod).length > 0 && !existsSync(join(mod, "mod.conf")))
    throw new Error(`${mod} holds something else.`);
  writeFiles(mod, await luantiMod([values.windows ? "windows-x64" : thisPlatform()]));
  console.log(`${mod} is ready. Put it among Luanti's mods, enable it, and add gxt_trade to secure.trusted_mods.`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}

// npm run release -- --out DIR [--platforms NAME,NAME] [--second-plugin FILE]: writes every download, and SHA256SUMS.
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeFiles } from "./release/archive.js";
import { downloads } from "./release/downloads.js";
import { buildLibrary, checkPlatform, PLATFORMS } from "./release/native.js";

const work = mkdtempSync(join(tmpdir(), "gxt-release-"));
try {
  const text = { type: "string" } as const;
  const { values } = parseArgs({ options: { out: text, platforms: text, "second-plugin": text } });
  if (values.out === undefined) throw new Error("usage: npm run release -- --out DIR [--platforms NAME,NAME]");
  if (process.platform === "win32") throw new Error("Make the downloads on Linux or in WSL. They cover Windows too.");
  const platforms = values.platforms?.split(",").map(checkPlatform) ?? PLATFORMS;
  const out = resolve(process.env.INIT_CWD ?? ".", values.out);
  mkdirSync(out, { recursive: true });

  for (const platform of platforms) {
    console.error(`libgxt for ${platform}; the first build of a plugin takes a minute or two`);
    await buildLibrary(platform);
  }
  const files = await downloads(platforms, work, values["second-plugin"]);
  const sums = Object.entries(files).map(
    ([name, content]) => `${createHash("sha256").update(content).digest("hex")}  ${name}\n`,
  );
  writeFiles(out, { ...files, SHA256SUMS: Buffer.from(sums.join("")) });
  for (const [name, { length }] of Object.entries(files)) console.log(`${name}: ${(length / 1e6).toFixed(1)} MB`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(work, { recursive: true, force: true });
}

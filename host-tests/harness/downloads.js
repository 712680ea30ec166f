// The downloads, unpacked outside the checkout as a user would. GXT_DOWNLOADS names a folder of ready-made ones.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { unzipSync } from "fflate";
import { filesOf, writeFiles } from "../../scripts/release/archive.js";
import { VERSION } from "../../scripts/release/downloads.js";
import { exclusively } from "../../scripts/release/exclusive.js";
import { thisPlatform } from "../../scripts/release/native.js";
import { npm } from "../../scripts/release/tools.js";
import { scratchFolder } from "../../test/support/folder.js";
import { checkLinks } from "../../test/support/links.js";
import { python, run, TRADE_OUTPUT } from "./tools.js";

const READY_MADE = process.env.GXT_DOWNLOADS && resolve(process.env.GXT_DOWNLOADS);
let folder;

/** Only for the platforms that can run here. The workers of one run share them. */
export function downloadsFolder() {
  if (READY_MADE) return READY_MADE;
  folder ??= join(process.env.GXT_SHARED_FOLDER ?? scratchFolder().root, "downloads");
  exclusively(`${folder}.lock`, () => {
    const options = ["--out", folder, "--platforms", `${thisPlatform()},windows-x64`];
    if (!existsSync(join(folder, "SHA256SUMS")))
      run([process.execPath, "--import", "tsx", "scripts/release.ts", ...options]);
  });
  return folder;
}

/** A new folder with the contents of a zip such as "gxt-c". */
export function unpacked(name) {
  const { root } = scratchFolder();
  writeFiles(root, unzipSync(readFileSync(join(downloadsFolder(), `${name}-${VERSION}.zip`))));
  return root;
}

export function checkDownloads() {
  const read = (name) => readFileSync(join(downloadsFolder(), name));
  const names = readdirSync(downloadsFolder()).filter((name) => name !== "SHA256SUMS");
  const sums = names.map((name) => `${createHash("sha256").update(read(name)).digest("hex")}  ${name}`);
  assert.deepEqual(String(read("SHA256SUMS")).trim().split("\n").sort(), sums.sort());
  assert.equal(names.length, 11);

  const contents = (name) =>
    name.endsWith(".tgz")
      ? run(["tar", "-tzf", join(downloadsFolder(), name)])
      : Object.keys(unzipSync(read(name))).join("\n");
  for (const name of names) {
    if (name.endsWith(".html")) assert.match(String(read(name)), /Third-party notices/);
    else for (const notice of ["NOTICES.md", "LICENSE-MIT"]) assert.ok(contents(name).includes(notice), name);
  }
  assert.match(contents(`gxt-extism-${VERSION}.tgz`), /docs\/trading\.md/);
  assert.match(contents(`Gxt.${VERSION}.nupkg`), /README\.md/);
  assert.match(contents(`Gxt.${VERSION}.nupkg`), /lib\/netstandard2\.0\/Gxt\.xml/);
}

export function checkManuals() {
  const { root, path } = scratchFolder({ "package.json": "{}" });
  run(npm("install", "--silent", join(downloadsFolder(), `gxt-extism-${VERSION}.tgz`)), { cwd: root });
  const installed = path("node_modules/gxt-extism");
  assert.match(run([process.execPath, "example.js"], { cwd: installed }), /^For sale, .*\n6\n$/);
  assert.equal(run([python(), "example.py", "plugin.wasm"], { cwd: unpacked("gxt-plugin") }), TRADE_OUTPUT);

  const zips = readdirSync(downloadsFolder()).filter((name) => name.endsWith(".zip"));
  for (const folder of [installed, ...zips.map((name) => unpacked(name.replace(`-${VERSION}.zip`, "")))]) {
    const pages = Object.keys(filesOf(folder)).filter((name) => name.endsWith(".md"));
    assert.ok(pages.some((name) => /^(gxt_trade\/)?README/.test(name)));
    for (const page of pages) checkLinks(join(folder, page));
  }
}

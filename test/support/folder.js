import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FROM_SOURCE = [
  "--import",
  import.meta.resolve("tsx"),
  fileURLToPath(new URL("../../src/cli/main.ts", import.meta.url)),
];

const roots = [];
process.on("exit", () => roots.forEach((root) => rmSync(root, { recursive: true, force: true })));

/** A folder outside the checkout that holds `files`, and is removed when the tests end. */
export function scratchFolder(files = {}) {
  const root = mkdtempSync(join(tmpdir(), "gxt-test-"));
  roots.push(root);
  const folder = {
    root,
    path: (name) => join(root, name),
    read: (name) => readFileSync(join(root, name), "utf8"),
    write: (name, content) => writeFileSync(join(root, name), content),
    /** Runs the command from source. `words` is split at spaces, and each of `more` is one argument. */
    gxt: (words, more = [], input = "") =>
      spawnSync(process.execPath, [...FROM_SOURCE, ...words.split(" ").filter(Boolean), ...more], {
        cwd: root,
        input,
        encoding: "utf8",
      }),
    /** The same without waiting. Standard input stays open until the caller ends it. */
    start(words) {
      const child = spawn(process.execPath, [...FROM_SOURCE, ...words.split(" ")], { cwd: root });
      let stdout = "";
      child.stdout.on("data", (chunk) => (stdout += chunk));
      child.stderr.resume();
      return { child, done: once(child, "close").then(([status]) => ({ status, stdout })) };
    },
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleCommand } from "../../scripts/bundle-command.js";

const roots = [];
process.on("exit", () => roots.forEach((root) => rmSync(root, { recursive: true, force: true })));

let command;

/** The command as it is shipped, bundled from the source as it is now. Each process has a file of its own. */
export function commandFile() {
  if (!command) {
    command = fileURLToPath(new URL(`../../dist/cli/main-${process.pid}.js`, import.meta.url));
    roots.push(command);
    bundleCommand(command);
  }
  return command;
}

/** A folder outside the checkout that holds `files`, and is removed when the tests end. */
export function scratchFolder(files = {}) {
  const root = mkdtempSync(join(tmpdir(), "gxt-test-"));
  roots.push(root);
  const folder = {
    root,
    path: (name) => join(root, name),
    read: (name) => readFileSync(join(root, name), "utf8"),
    write: (name, content) => writeFileSync(join(root, name), content),
    /** Runs the command. `words` is split at spaces, and each of `more` is one argument. */
    gxt: (words, more = [], input = "") =>
      spawnSync(process.execPath, [commandFile(), ...words.split(" ").filter(Boolean), ...more], {
        cwd: root,
        input,
        encoding: "utf8",
      }),
    /** The same without waiting. Standard input stays open until the caller ends it. */
    start(words) {
      const child = spawn(process.execPath, [commandFile(), ...words.split(" ")], { cwd: root });
      let stdout = "";
      child.stdout.on("data", (chunk) => (stdout += chunk));
      child.stderr.resume();
      return { child, done: once(child, "close").then(([status]) => ({ status, stdout })) };
    },
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

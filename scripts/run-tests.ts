// Runs the *.test.js files of the given folders. Node 20 has no globs of its own, and Windows no shell to expand them.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";

const files = process.argv.slice(2).flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".test.js"))
    .map((name) => join(folder, name)),
);
if (files.length === 0) throw new Error("no tests found");

const flags = ["--import", "tsx", "--disable-warning=ExperimentalWarning", "--test"];
process.exitCode = spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" }).status ?? 1;

// Starts Node's test runner. Node 20 has no globs of its own, and Windows no shell to expand them.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

export function testsIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".test.js"))
    .map((name) => join(folder, name));
}

export function runTests(files: string[], env = process.env): void {
  if (files.length === 0) throw new Error("no tests found");
  // By default Node leaves one core idle, which is half of a small machine.
  const runner = ["--test", `--test-concurrency=${availableParallelism()}`];
  const flags = ["--import", "tsx", "--disable-warning=ExperimentalWarning", ...runner];
  process.exitCode = spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit", env }).status ?? 1;
}

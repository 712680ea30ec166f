// npm run test:plugin -- FILE: runs the plugin's tests on another build of it. With --vectors, only the vectors.
import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { runTests, testsIn } from "./node-tests.js";

/** It looks into libsodium's memory, which only the committed build has. */
const ONLY_FOR_LINKED_BUILD = "compiled.test.js";

const { values, positionals } = parseArgs({ options: { vectors: { type: "boolean" } }, allowPositionals: true });
const file = resolve(process.env.INIT_CWD ?? ".", positionals[0] ?? "");
if (positionals.length !== 1 || !existsSync(file)) {
  console.error(positionals.length === 1 ? `there is no file ${file}` : "usage: npm run test:plugin -- FILE");
  process.exit(2);
}
const isChosen = (name: string): boolean =>
  values.vectors ? name === "vectors.test.js" : name !== ONLY_FOR_LINKED_BUILD;
runTests(
  testsIn("host-tests/node").filter((path) => isChosen(basename(path))),
  { ...process.env, GXT_PLUGIN: file },
);

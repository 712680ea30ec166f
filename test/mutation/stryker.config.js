// Mocha runs the tests here because it keeps them loaded and knows which test reaches which line: a mutant then takes
// a fraction of a second, and not a whole run of Node's own runner.
import { readdirSync } from "node:fs";

/** These are about the wasm file, or walk for too long to run once for each mutant. */
const LEFT_OUT = /^(compiled|limits|randomness|vectors|exchange|schema|.*-model)\./;

const pluginTests = readdirSync("host-tests/node").filter((name) => name.endsWith(".test.js") && !LEFT_OUT.test(name));

export default {
  plugins: [import.meta.resolve("@stryker-mutator/mocha-runner")],
  testRunner: "mocha",
  testRunnerNodeArgs: ["--import", "tsx", "--import", "./test/mutation/register.js", "--no-warnings"],
  mochaOptions: { spec: pluginTests.map((name) => `host-tests/node/${name}`) },
  coverageAnalysis: "perTest",
  ignoreStatic: true,
  // An error's wording moves no item.
  mutator: { excludedMutations: ["StringLiteral"] },
  ignorePatterns: ["dist", "lib", "docs"],
  tempDirName: "dist/stryker",
  disableTypeChecks: false,
  timeoutMS: 20_000,
  reporters: ["clear-text", "json"],
  clearTextReporter: { allowColor: false, reportTests: false, logTests: false },
  jsonReporter: { fileName: "dist/mutation.json" },
};

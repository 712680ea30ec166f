// Runs the *.test.js files of the given folders.
import { runTests, testsIn } from "./node-tests.js";

runTests(process.argv.slice(2).flatMap(testsIn));

// npm run test:vectors -- FILE: runs the test vectors on another build of the plugin.
import { run } from "./release/tools.js";

if (process.argv.length !== 3) throw new Error("usage: npm run test:vectors -- FILE");
run([process.execPath, "--import", "tsx", "--test", "host-tests/node/vectors.test.js"], {
  env: { ...process.env, GXT_PLUGIN: process.argv[2] },
  stdio: "inherit",
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { loadPlugin, PLUGIN_PATH, SDKS } from "../../test/support/plugin.js";
import { checkVector, VECTORS } from "../../test/support/vectors.js";

for (const sdk of Object.keys(SDKS)) {
  const plugin = await loadPlugin({ sdk });
  describe(`@extism/extism ${sdk}, one instance`, () => {
    for (const vector of VECTORS) test(vector.title, () => checkVector(vector, plugin.call));
  });
}

test("the file is at most 2 MB", { skip: !readFileSync(PLUGIN_PATH).equals(readFileSync("plugin.wasm")) }, () => {
  assert.ok(readFileSync(PLUGIN_PATH).length <= 2_000_000);
});

test("it imports only the Extism kernel and WASI", () => {
  const wasm = readFileSync(PLUGIN_PATH);
  const modules = new Set(WebAssembly.Module.imports(new WebAssembly.Module(wasm)).map((entry) => entry.module));
  assert.deepEqual([...modules].sort(), ["extism:host/env", "wasi_snapshot_preview1"]);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { buildSync } from "esbuild";

test("the source has no circle of imports", () => {
  const entryPoints = ["src/index.ts", "src/cli/main.ts", "src/playground/main.ts"];
  const { inputs } = buildSync({
    entryPoints,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    outdir: "dist",
    write: false,
    metafile: true,
  }).metafile;
  const done = new Set();
  function visit(file, chain) {
    assert.ok(!chain.includes(file), [...chain, file].join(" > "));
    if (done.has(file)) return;
    for (const { path, external } of inputs[file].imports) if (!external) visit(path, [...chain, file]);
    done.add(file);
  }
  for (const entry of entryPoints) visit(entry, []);
  assert.ok(done.has("src/trader/state.ts"));
});

// The bundle must run on what the Extism JS PDK gives, so that extism-js can compile it too.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import vm from "node:vm";
import { buyer, seller } from "./support/reference.js";
import { checkVector, VECTORS } from "./support/vectors.js";

execFileSync(process.execPath, ["esbuild.js"]);
const bundle = readFileSync("dist/index.js", "utf8");

function loadBare() {
  const state = { draws: 0 };
  const blocks = [];
  const context = vm.createContext({ module: { exports: {} } });
  Object.assign(context, {
    Host: {
      inputBytes: () => new Uint8Array(state.input).buffer,
      outputString: (text) => void (state.output = text),
      getFunctions: () => ({ error_set: (offset) => void (state.error = blocks[offset - 1]) }),
    },
    Memory: { fromString: (text) => ({ offset: blocks.push(text) }) },
    Config: { get: () => null },
    crypto: { getRandomValues: (array) => (state.draws++, crypto.getRandomValues(array)) },
    TextEncoder: class extends TextEncoder {
      encodeInto() {
        throw new Error("some releases of extism-js have only this stub");
      }
    },
    TextDecoder: class extends TextDecoder {
      constructor(label = "utf-8", options = {}) {
        assert.equal(label, "utf-8");
        super(label, options);
      }
    },
  });
  vm.runInContext(bundle, context);
  const call = (name, input = "") => {
    state.input = Buffer.from(input);
    let status;
    // extism-js would put "Exception: " before whatever is thrown.
    assert.doesNotThrow(() => (status = context.module.exports[name]()));
    if (status === 1) throw new Error(state.error);
    assert.equal(status, 0);
    return state.output;
  };
  return { call, state, names: Object.keys(context.module.exports) };
}

test("it exports exactly what index.d.ts declares, each returning I32", () => {
  const declared = Array.from(
    readFileSync("src/index.d.ts", "utf8").matchAll(/function (\w+)\(\): I32/g),
    (match) => match[1],
  );
  assert.deepEqual(loadBare().names.sort(), declared.sort());
});

test("index.d.ts declares the kernel function that sets an error", () => {
  assert.match(
    readFileSync("src/index.d.ts", "utf8"),
    /"extism:host" {\s+interface env {\s+error_set\(offset: I64\): void/,
  );
});

test("it has no asUintN, which is signed in the engine of extism-js, and it has cbor-x", () => {
  for (const file of ["dist/index.js", "dist/linked.js"]) {
    assert.doesNotMatch(readFileSync(file, "utf8"), /asUintN/);
    assert.match(readFileSync(file, "utf8"), /useSelfDescribedHeader/);
  }
});

test("it draws nothing at load", () => {
  assert.equal(loadBare().state.draws, 0);
});

test("it passes the vectors and writes tokens in a bare context", async () => {
  const { call } = loadBare();
  for (const vector of VECTORS) await checkVector(vector, call);
  assert.match(call("make_key"), /^gxk:/);
  assert.equal(
    buyer.read(call("encrypt_message", JSON.stringify({ key: seller.key, id_card: buyer.card, payload: "é" }))),
    "é",
  );
  assert.throws(() => call("make_id_card", Buffer.of(0x22, 0xff, 0x22)), {
    message: "json error: the request is not UTF-8",
  });
});

test("asking for a missing extism-js says what to do", () => {
  const args = ["--import", "tsx", "scripts/build-plugin.ts", "--compiler", "extism-js"];
  const { status, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    env: { PATH: "", SystemRoot: process.env.SystemRoot },
  });
  assert.equal(status, 1);
  assert.match(stderr, /extism-js is not on PATH/);
});

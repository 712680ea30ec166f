// Loads plugin.wasm, or the file that GXT_PLUGIN names, under an Extism JS SDK.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import createPlugin2 from "@extism/extism";
import createPlugin1 from "extism-1";
import { loadSource } from "./source-plugin.js";

export const PLUGIN_PATH = resolve(
  process.env.GXT_PLUGIN || fileURLToPath(new URL("../../plugin.wasm", import.meta.url)),
);
/** A build by extism-js is larger than ours, and imports a kernel function that SDK 1.0.3 lacks. */
export const IS_OUR_BUILD = !readFileSync(PLUGIN_PATH).includes("get_log_level");
export const SDKS = { ...(IS_OUR_BUILD && { "1.0.3": createPlugin1 }), "2.0.0-rc13": createPlugin2 };

/** What the SDK puts before the plugin's own text. */
const ERROR_PREFIX = /^Plugin-originated error: /;

/** The SDK holds files open for each instance, and Node objects if those are collected unclosed. */
const instances = [];

const FAKE_WASI = "wasi_replaced_in_tests";

/**
 * @param {object} options `random` fills the bytes that the plugin asks WASI for, in place of the real source, and
 * `clock` gives the time of each clock id.
 */
export function loadPlugin(options = {}) {
  // npm run mutate sets this.
  return process.env.GXT_PLUGIN_FROM_SOURCE && !options.wasm ? loadSource(options) : loadWasm(options);
}

async function loadWasm({
  random,
  randomStatus = 0,
  clock,
  sdk = "2.0.0-rc13",
  config = {},
  wasm = readFileSync(PLUGIN_PATH),
}) {
  const fakes = {
    ...(random && {
      random_get: (_context, at, length) => (random(new Uint8Array(memory.buffer, at, length)), randomStatus),
    }),
    ...(clock && {
      clock_time_get: (_context, id, _precision, at) => (
        new DataView(memory.buffer).setBigUint64(at, clock(id), true),
        0
      ),
    }),
  };
  // The SDK lets nothing replace its own WASI, so the import gets another module name of the same length.
  for (const name of Object.keys(fakes)) {
    wasm.write(FAKE_WASI, wasm.indexOf(`wasi_snapshot_preview1${String.fromCharCode(name.length)}${name}`));
  }
  const functions = { [FAKE_WASI]: fakes };
  const plugin = await SDKS[sdk]({ wasm: [{ data: wasm }] }, { useWasi: true, config, functions });
  instances.push(plugin);
  const { memory } = (await plugin.getInstance()).exports;

  /** @param {string | object} input Anything but text or bytes is sent as JSON. */
  async function call(name, input = "") {
    try {
      // Bytes are copied, because 1.0.3 sends the whole buffer behind a view.
      const sent =
        input instanceof Uint8Array ? new Uint8Array(input) : typeof input === "string" ? input : JSON.stringify(input);
      return (await plugin.call(name, sent)).text();
    } catch (error) {
      throw new Error(
        ERROR_PREFIX.test(error.message) ? error.message.replace(ERROR_PREFIX, "") : `trap: ${error.message}`,
        { cause: error },
      );
    } finally {
      await plugin.reset();
    }
  }

  return {
    call,
    json: async (name, input) => JSON.parse(await call(name, input)),
    memory,
    close: () => plugin.close(),
  };
}

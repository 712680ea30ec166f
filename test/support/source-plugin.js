// The plugin's source, run in this process behind the same calls as plugin.wasm.

/** What a test asks for exists only in a real instance. The mutation run skips a test that ends with this. */
const needsWasm = () => Object.assign(new Error("this needs plugin.wasm"), { needsWasm: true });

export async function loadSource({ config = {}, ...fakes }) {
  if (Object.keys(fakes).length > 0 || config.max_bytes || config.entropy) throw needsWasm();
  globalThis.Host ??= {};
  // By its address, so that the type checker does not take the plugin for code that runs in Node.
  const exports = await import(new URL("../../src/index.ts", import.meta.url).href);

  /** @param {string | object} input */
  async function call(name, input = "") {
    const sent = typeof input === "string" || input instanceof Uint8Array ? input : JSON.stringify(input);
    let output;
    globalThis.Config = { get: (key) => config[key] ?? null };
    globalThis.Host = {
      inputBytes: () => new Uint8Array(Buffer.from(sent)).buffer,
      outputString: (text) => (output = text),
    };
    try {
      exports[name]();
    } catch (error) {
      throw new Error(error.message, { cause: error });
    }
    return output;
  }

  return {
    call,
    json: async (name, input) => JSON.parse(await call(name, input)),
    get memory() {
      throw needsWasm();
    },
    close() {},
  };
}

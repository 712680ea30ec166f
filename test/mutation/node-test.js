// node:test's `test`, on Mocha.
import { NeedsWasm } from "../support/source-plugin.js";

export function test(name, ...optionsAndBody) {
  globalThis.it(name, async function () {
    try {
      await optionsAndBody.at(-1)();
    } catch (error) {
      if (error instanceof NeedsWasm) this.skip();
      throw error;
    }
  });
}

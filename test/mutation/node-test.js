// node:test's `test`, on Mocha.

export function test(name, ...optionsAndBody) {
  globalThis.it(name, async function () {
    try {
      await optionsAndBody.at(-1)();
    } catch (error) {
      if (error.needsWasm) this.skip();
      throw error;
    }
  });
}

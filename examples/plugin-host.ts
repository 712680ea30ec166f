// plugin.wasm under the Extism JS SDK, with text in and text out.
import { readFileSync } from "node:fs";
import createPlugin from "@extism/extism";

const plugin = await createPlugin(
  { wasm: [{ data: readFileSync(new URL("../plugin.wasm", import.meta.url)) }] },
  // In a browser the SDK's own randomness is Math.random.
  { useWasi: true, config: { entropy: crypto.getRandomValues(new Uint8Array(32)).join() } },
);

export async function call(name: string, input: string | object = ""): Promise<string> {
  try {
    const output = await plugin.call(name, typeof input === "string" ? input : JSON.stringify(input));
    return output?.text() ?? "";
  } finally {
    // The SDK keeps every call's input and output until this.
    await plugin.reset();
  }
}

/** For a call that must fail: its error, without the SDK's prefix. */
export async function refusal(name: string, input: object): Promise<string> {
  try {
    await call(name, input);
  } catch (error) {
    return (error as Error).message.replace("Plugin-originated error: ", "");
  }
  throw new Error(`${name} should have been refused`);
}

export const close = (): Promise<void> => plugin.close();

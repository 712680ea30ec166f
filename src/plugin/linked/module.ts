// A wasm module that the build links beside the engine, with a memory of its own.
import type { LinkedModule } from "../../../toolchain/linked-api.js";

export function linked(name: "sodium" | "blake3" | "loops"): LinkedModule {
  return (Host as unknown as { linked: Record<string, LinkedModule> }).linked[name];
}

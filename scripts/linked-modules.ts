// The compiled code that goes into plugin.wasm beside the engine. src/plugin/linked calls it.
import { fileURLToPath } from "node:url";
import { assembleLoops } from "../toolchain/assemble.js";
import type { ModuleToLink } from "../toolchain/linked.js";
import { checkBlake3Addresses, checkSodiumAddresses } from "./check-addresses.js";
import { packagedModules } from "./packaged-modules.js";

export async function linkedModules(): Promise<ModuleToLink[]> {
  const [sodium, blake3] = packagedModules();
  checkSodiumAddresses(sodium.wasm);
  checkBlake3Addresses(blake3.wasm);
  return [
    sodium,
    blake3,
    // Last, since only this one's memory grows, and the last grows without moving any other.
    await assembleLoops("loops", fileURLToPath(new URL("../src/codec/compiled.ts", import.meta.url)), {
      readBlocks: 2,
      writeFrame: 0,
      outlineJson: 0,
      readDigits: 0,
      writeDigits: 0,
    }),
  ];
}

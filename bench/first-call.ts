// The first call on a new instance. Run as a program, it is also the first in its process.
import { fileURLToPath } from "node:url";
import { loadPlugin } from "../test/support/plugin.js";
import { buyer, seller } from "../test/support/reference.js";
import { timeOnce } from "./measure.js";

export interface Start {
  load: number;
  firstCall: number;
}

export async function timeStart(): Promise<Start> {
  const start = performance.now();
  const plugin = await loadPlugin();
  const load = performance.now() - start;
  const firstCall = await timeOnce(() =>
    plugin.call("encrypt_message", { key: seller.key, id_card: buyer.card, payload: "0123456789abcdef" }),
  );
  await plugin.close();
  return { load, firstCall };
}

export const FIRST_CALL_PROGRAM = fileURLToPath(import.meta.url);
if (process.argv[1] === FIRST_CALL_PROGRAM) console.log(JSON.stringify(await timeStart()));

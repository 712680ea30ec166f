// The file behind --settled: a JSON array of the ids that were acted on.
import { existsSync } from "node:fs";
import { jsonText, readFileStart } from "./input.js";
import { writeOutput } from "./output.js";
import { Failure } from "./terminal.js";

/** The file only grows, so it may pass the limit on other input. This is about a million ids. */
const MAX_LEDGER_BYTES = 64 * 1024 * 1024;

export interface Ledger {
  settled: string[];
  add(...ids: string[]): Promise<void>;
}

/** Creates a missing file at once, so that a path which cannot be written fails before the trade is made. */
export async function openLedger(path: string | undefined): Promise<Ledger> {
  if (path === undefined) return { settled: [], add: () => Promise.resolve() };
  if (!existsSync(path)) await writeOutput(path, "[]\n");
  const settled = parseIds(jsonText(await readFileStart(path, MAX_LEDGER_BYTES), path));
  if (!settled) throw new Failure(`${path} must hold a JSON array of ids`);
  return { settled, add: (...ids) => writeOutput(path, `${JSON.stringify([...settled, ...ids], null, 2)}\n`) };
}

function parseIds(json: string): string[] | undefined {
  try {
    const ids: unknown = JSON.parse(json);
    return Array.isArray(ids) && ids.every((id) => typeof id === "string") ? ids : undefined;
  } catch {
    return undefined;
  }
}

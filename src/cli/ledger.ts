// The file behind --settled: a JSON array of the ids that were acted on. A folder beside it keeps each outcome.
import { existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { GxtError } from "../library/index.js";
import { replaceFile, writing } from "./files.js";
import { readStoredText } from "./json-input.js";
import { withLock } from "./lock.js";
import { Failure } from "./terminal.js";

const NAME_DIGITS = 16;

export interface Ledger {
  settled: string[];
  /** Stores `outcome` before the ids. Once the ids are recorded, a lost outcome could never be made again. */
  record(outcome: string, ...ids: string[]): void;
}

interface Use {
  path: string | undefined;
  /** Where the command will write its token. */
  out?: string;
  /** The trade's id, asked for only to say where an earlier outcome is. */
  tradeId(): string;
  ending: ".gxm" | ".json";
  /** Whether standard output gets the bare token. */
  printsToken?: boolean;
}

/** The file stays locked while `step` runs, so read all other input before. */
export async function withLedger(
  { path, out, tradeId, ending, printsToken }: Use,
  step: (ledger: Ledger) => unknown,
): Promise<void> {
  if (path === undefined) return void (await step({ settled: [], record() {} }));
  const folder = `${path}.kept`;
  const keptAs = (id: string): string => join(folder, id.slice(0, NAME_DIGITS) + ending);

  await withLock(path, async () => {
    if (!existsSync(path)) replaceFile(path, "[]\n");
    if (out !== undefined && existsSync(out) && realpathSync(out) === realpathSync(path)) {
      throw new Failure(`${out} is the settled file, and is not overwritten`);
    }
    const settled = parseIds(await readStoredText(path));
    if (!settled) throw new Failure(`${path} must hold a JSON array of ids`);
    function record(outcome: string, ...ids: string[]): void {
      writing(folder, () => mkdirSync(folder, { recursive: true, mode: 0o700 }));
      const beforeItShows = (): void => replaceFile(keptAs(ids[0]), outcome);
      replaceFile(path!, `${JSON.stringify([...settled!, ...ids], null, 2)}\n`, { beforeItShows });
    }

    try {
      await step({ settled, record });
    } catch (error) {
      const kept = error instanceof GxtError && error.code === "already settled" && keptAs(tradeId());
      if (!kept || !existsSync(kept)) throw error;
      // A shell has emptied the file that `> answer.gxm` names, so the earlier answer goes into it again.
      if (printsToken) process.stdout.write(readFileSync(kept));
      throw new GxtError(error.code, `${error.detail}; its outcome is kept in ${kept}`);
    }
  });
}

function parseIds(json: string): string[] | undefined {
  try {
    const ids: unknown = JSON.parse(json);
    return Array.isArray(ids) && ids.every((id) => typeof id === "string") ? ids : undefined;
  } catch {
    return undefined;
  }
}

// A trader whose save is one file.
import { existsSync, lstatSync } from "node:fs";
import { type JsonText, type NewTrader, type Step, Trader } from "../../library/index.js";
import { OWNER_ONLY, replaceFile } from "../files.js";
import { readStoredText } from "../json-input.js";
import { withLock } from "../lock.js";
import { Failure } from "../terminal.js";

const EXACT = { exact: true } as const;
export type FileTrader = Trader<typeof EXACT>;

function save(path: string, state: string): void {
  replaceFile(path, `${state}\n`, { mode: OWNER_ONLY });
}

export function createProfile(path: string, player: NewTrader): Promise<FileTrader> {
  return withLock(path, () => {
    if (lstatSync(path, { throwIfNoEntry: false }))
      throw new Failure(`${path} exists, and is not overwritten; name another with --profile`);
    return Trader.create(player, { have: () => "unchecked", apply: ({ state }) => save(path, state) }, EXACT);
  });
}

/** Opens a trader whose steps stay in memory. The file is always replaced whole, so reading it needs no lock. */
export async function openProfile(path: string, have?: JsonText): Promise<FileTrader> {
  if (!existsSync(path))
    throw new Failure(`there is no profile ${path}; make one with gxt trader new NAME, or give --profile`);
  return new Trader(await readStoredText(path), { have: () => have ?? "unchecked", apply() {} }, EXACT);
}

/** Takes steps with the file locked, so read all other input before. All or none of them are saved when this returns. */
export function changeProfile(
  path: string,
  change: (trader: FileTrader) => Promise<Step<JsonText>>,
  have?: JsonText,
): Promise<{ step: Step<JsonText>; trader: FileTrader }> {
  return withLock(path, async () => {
    const trader = await openProfile(path, have);
    const step = await change(trader);
    save(path, trader.state);
    return { step, trader };
  });
}

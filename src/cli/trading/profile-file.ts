// A trader whose save is one file.
import { existsSync, lstatSync } from "node:fs";
import { type Game, type JsonText, type NewTrader, type Step, Trader } from "../../library/index.js";
import { OWNER_ONLY, replaceFile } from "../files.js";
import { readStoredText } from "../json-input.js";
import { withLock } from "../lock.js";
import { Failure } from "../terminal.js";

const EXACT = { exact: true } as const;
export type FileTrader = Trader<typeof EXACT>;

function gameFor(path: string, have?: JsonText): Game<JsonText> {
  return {
    have: () => have ?? "unchecked",
    apply: ({ state }) => replaceFile(path, `${state}\n`, { mode: OWNER_ONLY }),
  };
}

export function createProfile(path: string, player: NewTrader): Promise<FileTrader> {
  return withLock(path, () => {
    if (lstatSync(path, { throwIfNoEntry: false }))
      throw new Failure(`${path} exists, and is not overwritten; name another with --profile`);
    return Trader.create(player, gameFor(path), EXACT);
  });
}

/** For looking only. The file is always replaced whole, so that needs no lock. */
export async function openProfile(path: string, have?: JsonText): Promise<FileTrader> {
  if (!existsSync(path))
    throw new Failure(`there is no profile ${path}; make one with gxt trader new NAME, or give --profile`);
  return new Trader(await readStoredText(path), gameFor(path, have), EXACT);
}

/** Takes one step with the file locked, so read all other input before. It is saved when this returns. */
export function changeProfile(
  path: string,
  change: (trader: FileTrader) => Promise<Step<JsonText>>,
  have?: JsonText,
): Promise<{ step: Step<JsonText>; trader: FileTrader }> {
  return withLock(path, async () => {
    const trader = await openProfile(path, have);
    return { step: await change(trader), trader };
  });
}

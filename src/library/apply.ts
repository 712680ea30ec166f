// Hands a step to the game, and makes sure that the game has taken it.
import { GxtError, unlessRefused } from "../error.js";
import { readState, writeState } from "../trader/state.js";
import { type Options, settingsFor } from "./call.js";
import type { Game, Step } from "./trader-types.js";

export async function applyTo<Data>(game: Game<Data>, step: Step<Data>, options?: Options): Promise<void> {
  const { state } = step;
  if ((await game.apply(step)) === false) throw new GxtError("invalid request", "the game refused the step");
  if (!game.stored) return;
  // A game may store the state in another spelling, such as with a line end.
  const stored = game.stored();
  if (stored === state || unlessRefused(() => writeState(readState(stored ?? "", settingsFor(options)))) === state)
    return;
  throw new GxtError(
    "invalid state",
    "apply did not store the step's state where stored reads it, so nothing may be sent",
  );
}

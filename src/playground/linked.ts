// The back end in a game, which serves this page and runs every call on its own inventory.
import { parseResult } from "../library/index.js";
import { type Backend, type Game, Unreachable } from "./backend.js";

const PAUSED = "The game is paused or busy, so nothing was done. Go back to the game for a moment, and try again.";
const GONE = "The game has closed this window. Open it again from the game, and look under Trades for what was done.";

async function request(path: string, options?: RequestInit): Promise<{ status: number; body: string }> {
  const reply = await fetch(path, options)
    .then(async (response) => ({ status: response.status, body: await response.text() }))
    .catch(() => undefined);
  if (!reply || reply.status === 503) throw new Unreachable(reply ? PAUSED : GONE);
  return reply;
}

let last: { body: string; game: Game } | undefined;

export const linked: Backend = {
  async game() {
    const { status, body } = await request("game");
    if (status !== 200) throw new Unreachable(status === 422 ? (JSON.parse(body) as { error: string }).error : GONE);
    if (last?.body !== body) last = { body, game: parseResult(body) as Game };
    return last.game;
  },
  call: (name, body) => request(name, { method: "POST", body }),
  iconOf: (id) => `icon/${encodeURIComponent(id)}`,
};

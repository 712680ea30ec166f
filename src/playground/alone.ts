// The back end in the page itself. It has no inventory, and sends nothing anywhere.
import { answerOnce } from "./answers-given.js";
import type { Backend, Game } from "./backend.js";
import { preload } from "./command.js";
import { trader } from "./store.js";

const A_WEEK = 7 * 24 * 3600;
const GAME: Game = { title: "GXT trading", have: "unchecked", catalog: null, saved: true, reclaim_wait: A_WEEK };

export const alone: Backend = {
  game: async () => GAME,
  call(name, body) {
    const run = (): ReturnType<Backend["call"]> => trader().windowCall(name, body, A_WEEK);
    const {
      token = "",
      accept = [],
      preview,
    } = JSON.parse(body) as { token?: string; accept?: string[]; preview?: true };
    const answers = (name === "trader_answer" || name === "trader_counter") && !preview;
    const found = answers
      ? trader()
          .read(token)
          .find((each) => each.type === "order")
      : undefined;
    // Under `gxt ui` the tabs share the command's profile, and the browser must store nothing.
    if (preload || found?.status !== "open") return run();
    const places = found.order.Requests.flatMap(({ Id }, place) => (accept.includes(Id) ? [place] : []));
    return answerOnce(found.id, places, run);
  },
};

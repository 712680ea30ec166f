// An answer is binding and needs no decision, so its items arrive as soon as it is read. Only a late one is asked about.
import { action, el, hint, notice, quoted, row, tell } from "../dom.js";
import { inPlainWords } from "../plain-words.js";
import { dropFromInbox, type Entry, take } from "../session.js";
import { exchange, inWords, noteLine } from "./items.js";

type Answer = Entry<"answer">;

/** Gives a line on what arrived, or on why nothing did. An answer that the game refuses stays in the inbox. */
export async function collect({ token, from, status, differs, accepted = [], note }: Answer): Promise<HTMLElement> {
  const name = quoted(from.name);
  if (differs)
    return notice("error", name, " has sent an answer that differs from how this trade ended. Nothing has changed.");
  if (status === "settled")
    return notice("warning", "You have pasted this answer from ", name, " before, so nothing has changed.");
  if (status === "unknown")
    return notice("warning", "This answer from ", name, " is to nothing that you sent from here.");
  try {
    const { add } = await take("settle", { token });
    const outcome = accepted.length > 0 ? " accepted. You got " : " declined. You got back ";
    return el("div", {}, notice("good", name, outcome, ...inWords(add), "."), noteLine(note));
  } catch (error) {
    return notice("error", inPlainWords(error), " The answer from ", name, " waits under Trades.");
  }
}

export function waitingAnswer(answer: Answer): HTMLElement {
  const { late, remove = [], add = [], from } = answer;
  return el(
    "article",
    { className: "request" },
    el(
      "p",
      {},
      quoted(from.name),
      late
        ? " accepted after you had taken your items back. Finish the trade?"
        : " has answered, and these have not arrived yet.",
    ),
    exchange(remove, add),
    late && hint("They have paid, and hold what you offered. If you keep it too, it exists twice."),
    row(
      action(late ? "Finish the trade" : "Collect", async () => tell(await collect(answer)), "primary"),
      late && action("Not now", () => dropFromInbox(answer.token), "quiet apart"),
    ),
  );
}

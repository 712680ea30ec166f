// Messages that are no part of a trade.
import { JsonText, parseJson, stringifyJson } from "../../library/index.js";
import { button, choice, el, hint, onSubmit, panel, quoted, row, show } from "../dom.js";
import { type Entry, take } from "../session.js";
import { aboutPerson, contactId, type Correspondent } from "./person.js";
import { showSent } from "./send.js";

/** `card` is the sender's, if it came with the message. */
export function messageView(
  { id, from, parent, payload, token }: Entry<"message">,
  card: string | undefined,
): HTMLElement {
  const plain = parseJson(payload.text);
  return panel(
    ["A message from ", quoted(from.name)],
    ...aboutPerson(from),
    parent && hint("It is a reply."),
    el("pre", { tabIndex: 0 }, typeof plain === "string" ? plain : stringifyJson(payload, 2)),
    row(button("Write a reply", () => showComposer({ person: from, token: card ?? token }, id))),
  );
}

export function showComposer(to: Correspondent, parent?: string): void {
  const text = el("textarea", { rows: 4, required: true, spellcheck: false });
  text.dataset.first = "";
  const [jsonChoice, asJson] = choice("Send it as JSON, for a game or a tool");
  const result = el("div");
  const form = el(
    "form",
    {},
    el("label", {}, "Message", text),
    jsonChoice,
    result,
    row(el("button", { className: "primary" }, "Encrypt and copy")),
  );
  onSubmit(form, result, async () => {
    const request = {
      to: await contactId(to),
      payload: asJson.checked ? new JsonText(text.value) : text.value,
      parent,
    };
    const { send } = await take("message", request);
    // The books keep no message, so one that had to wait for a save is written again.
    let later: Promise<string[]> | undefined;
    const again = (): Promise<string[]> => (later ??= take("message", request).then((step) => step.send));
    showSent("contacts", { title: ["Send this message to ", quoted(to.person.name)], what: "message", send, again });
  });
  show("contacts", panel([parent ? "Reply to " : "Write to ", quoted(to.person.name)], form));
}

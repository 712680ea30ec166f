// Messages that are no part of a trade.
import { type Found, JsonText, parseJson, stringifyJson } from "../../library/index.js";
import { button, el, fill, hint, onSubmit, panel, quoted, row, showWork } from "../dom.js";
import { trader } from "../store.js";
import { aboutSender, contactId, type Correspondent, senderOf } from "./person.js";
import { sendBox } from "./send.js";

/** `card` is the sender's, if it came with the message. */
export function messageView(
  { id, from, parent, payload, token, withdraws }: Extract<Found<JsonText>, { type: "message" }>,
  card: string | undefined,
): HTMLElement {
  const plain = parseJson(payload.text);
  const sender = senderOf({ from, token }, card);
  return panel(
    ["A message from ", quoted(from.name)],
    ...aboutSender(from),
    parent && hint(`In reply to message ${parent.slice(0, 8)}`),
    withdraws && hint("This withdraws an order. Paste that order too, so that you can decline it."),
    el("pre", { tabIndex: 0 }, typeof plain === "string" ? plain : stringifyJson(payload, 2)),
    row(button("Write a reply", () => showComposer(sender, id))),
  );
}

export function showComposer(to: Correspondent, parent?: string): void {
  const text = el("textarea", { rows: 4, required: true, spellcheck: false });
  const asJson = el("input", { type: "checkbox" });
  const result = el("div");
  const form = el(
    "form",
    // A token left beside changed text would be copied in its place.
    { oninput: () => fill(result) },
    el("label", {}, "Message", text),
    el("label", { className: "choice" }, asJson, "Send it as JSON, for a game or a tool"),
    row(el("button", { className: "primary" }, "Encrypt and copy")),
  );
  onSubmit(form, result, async () => {
    const id = await contactId(to);
    const { send } = await trader().message(id, asJson.checked ? new JsonText(text.value) : text.value, parent);
    const box = sendBox("message", send);
    fill(result, box.element);
    await box.copyFirst();
  });
  showWork(panel([parent ? "Reply to " : "Write to ", quoted(to.person.name)], form, result));
  text.focus();
}

// Whatever is pasted: verified, decrypted if it can be, and shown as text.
import {
  decryptMessage,
  type Envelope,
  GxtError,
  type JsonText,
  parseJson,
  readTradeOrder,
  stringifyJson,
  verifyMessage,
} from "../../library/index.js";
import { checkInputSize, holdsPrivateKey } from "../../library/sharing.js";
import {
  attempt,
  button,
  byId,
  type Child,
  el,
  failure,
  fill,
  notice,
  onFileChosen,
  onSubmit,
  quoted,
} from "../dom.js";
import { claimedName, fieldsOf, findContact, fingerprint, identify } from "../people.js";
import type { Contact } from "../profile.js";
import { profile, requireKey } from "../store.js";
import { showTab } from "../tabs.js";
import { keepContact } from "./contacts.js";
import { startReply } from "./send.js";
import { orderView, responseView } from "./trade-steps.js";

export function setUpOpen(): void {
  const result = byId("read-result");
  onSubmit("read", () => describe(byId("pasted").value));
  onFileChosen("token-file", result, openToken);
  byId("pasted").oninput = (event) => {
    fill(result);
    if ((event as InputEvent).inputType === "insertFromPaste") byId<HTMLFormElement>("read").requestSubmit();
  };
}

export function openToken(text: string): void {
  checkInputSize(text.length);
  showTab("open");
  byId("pasted").value = text;
  byId<HTMLFormElement>("read").requestSubmit();
}

function describe(text: string): Child[] {
  let envelope: Envelope<JsonText> | undefined;
  try {
    envelope = verifyMessage(text, { exact: true });
  } catch (error) {
    if (!holdsPrivateKey(text)) throw error;
  }
  if (!envelope || envelope.kind === "Key") {
    byId("pasted").value = "";
    return [
      notice(
        "warning",
        "That is a private key, so it is not shown. Never send one to anybody. If it is yours, load it under You.",
      ),
    ];
  }
  const contact = findContact(profile().contacts, envelope);
  return [
    ...(envelope.kind === "Id" ? cardView(text, envelope, contact) : messageView(text, envelope, contact)),
    technicalDetails(envelope),
  ];
}

function cardView(card: string, envelope: Envelope<JsonText>, contact: Contact | undefined): Child[] {
  const action = el("div");
  fill(
    action,
    button("Add to contacts", () => attempt(action, () => fill(action, keepContact(card))), "primary"),
  );
  return [
    contact
      ? notice("good", "This is the ID card of your contact ", quoted(contact.name), ".")
      : notice(
          "warning",
          "This ID card is not in your contacts. Its owner chose the name ",
          quoted(claimedName(identify(card))),
          ".",
        ),
    el("p", { className: "hint" }, "Check code: ", el("code", {}, fingerprint(envelope))),
    el("pre", {}, stringifyJson(envelope.payload, 2)),
    !contact && action,
  ];
}

function messageView(token: string, envelope: Envelope<JsonText>, sender: Contact | undefined): Child[] {
  const from = sender
    ? notice("good", "From your contact ", el("strong", {}, quoted(sender.name)), ".")
    : notice(
        "warning",
        "None of your contacts sent this. Its check code is ",
        el("code", {}, fingerprint(envelope)),
        ".",
      );
  try {
    const { payload } = decryptMessage(token, requireKey(), { exact: true });
    const reply = button("Write a reply", () =>
      startReply({ name: sender?.name ?? "the unknown sender", card: token, parent: envelope.id }),
    );
    return [from, ...contentView(token, envelope, payload, sender), el("p", {}, reply)];
  } catch (error) {
    return [from, failure(error)];
  }
}

function contentView(
  token: string,
  { id, parent }: Envelope<JsonText>,
  payload: JsonText,
  sender: Contact | undefined,
): Child[] {
  const plain = parseJson(payload.text);
  const fields = fieldsOf(plain);
  const asText = el("pre", {}, typeof plain === "string" ? plain : stringifyJson(payload, 2));
  try {
    if (fields?.Requests !== undefined) return orderView(readTradeOrder(payload, { exact: true }), token, id, sender);
    if (fields?.Trades !== undefined) {
      const order = profile().orders.find((made) => made.id === parent);
      return order
        ? responseView(order, token, fields.Note)
        : [notice("warning", "This answers no order in your profile."), asText];
    }
  } catch (error) {
    if (!(error instanceof GxtError)) throw error;
    return [failure(error), error.code !== "already settled" && asText];
  }
  return [parent && el("p", { className: "hint" }, `In reply to message ${parent.slice(0, 8)}`), asText];
}

function technicalDetails(envelope: Envelope<JsonText>): HTMLElement {
  return el("details", {}, el("summary", {}, "Technical details"), el("pre", {}, stringifyJson(envelope, 2)));
}

import { encryptMessage, JsonText } from "../../library/index.js";
import { byId, fill, onSubmit, quoted, tokenBox } from "../dom.js";
import { requireKey } from "../store.js";
import { showTab } from "../tabs.js";
import { contactMenu } from "./contacts.js";

/** A message stands in for its sender's card. */
interface Reply {
  name: string;
  card: string;
  parent: string;
}

let reply: Reply | undefined;

export function setUpSend(): void {
  const chosenContact = contactMenu("recipient");
  byId("cancel-reply").onclick = () => setReply(undefined);
  // A token left beside changed text would be copied in its place.
  byId("compose").oninput = () => fill(byId("compose-result"));
  onSubmit("compose", () => {
    const key = requireKey();
    const { name, card } = reply ?? chosenContact();
    const text = byId("message-text").value;
    const token = encryptMessage(key, card, byId("as-json").checked ? new JsonText(text) : text, reply?.parent);
    return [tokenBox(`Send this to ${name}. Nobody else can read it.`, token, "message.gxm")];
  });
}

export function startReply(to: Reply): void {
  setReply(to);
  showTab("send");
  byId("message-text").focus();
  byId("message-text").select();
}

function setReply(to: Reply | undefined): void {
  reply = to;
  byId("replying").hidden = !to;
  byId("recipient-choice").hidden = Boolean(to);
  fill(byId("reply-to"), ...(to ? ["Replying to ", quoted(to.name), `, message ${to.parent.slice(0, 8)}`] : []));
  fill(byId("compose-result"));
}

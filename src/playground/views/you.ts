// The player's key and ID card.
import { JsonText, makeIdCard, makeKey } from "../../library/index.js";
import { attempt, byId, download, el, fill, onFileChosen, onSubmit, tokenBox } from "../dom.js";
import { claimedName, fingerprint, identify, ownerOf, samePerson } from "../people.js";
import { profile, requireKey, update, watch } from "../store.js";

export function setUpYou(): void {
  const result = byId("load-key-result");
  byId("make-key").onclick = () => attempt(result, () => useKey(makeKey()));
  onFileChosen("key-file", result, useKey);
  onSubmit("load-key", () => {
    useKey(byId("pasted-key").value);
    return [];
  });
  byId("save-key").onclick = () => download("private.gxk", requireKey());
  byId("show-key").onchange = showKey;
  onSubmit("make-card", () => {
    update({ card: makeIdCard(requireKey(), cardMeta()) });
    return [];
  });

  watch(({ key, card }) => {
    byId("has-key").hidden = byId("card-step").hidden = key === null;
    byId("make-key").classList.toggle("primary", key === null);
    byId("make-key").textContent = key === null ? "Make my key" : "Replace it with a new key";
    showKey();
    byId("card-next").hidden = card === null;
    if (card === null) return fill(byId("own-card"));
    byId("own-name").value ||= claimedName(identify(card));
    const code = el("p", { className: "hint" }, "Your check code: ", el("code", {}, fingerprint(identify(card))));
    fill(byId("own-card"), tokenBox("Your ID card. Send it to your friend.", card, "card.gxi"), code);
  });
}

/** Until it is asked for, the key is not in the page at all. */
function showKey(): void {
  byId("own-key").value = byId("show-key").checked ? (profile().key ?? "") : "•".repeat(24);
}

export function useKey(key: string): void {
  const owner = ownerOf(key);
  const previous = profile().key;
  const changes = previous === null || !samePerson(owner, ownerOf(previous));
  const warning =
    "Replace your key? Without the old one you cannot read messages sent to it, or settle its orders. Save your profile first.";
  if (changes && previous !== null && !confirm(warning)) return;

  byId("show-key").checked = false;
  byId("pasted-key").value = "";
  fill(byId("load-key-result"));
  if (changes) update({ key: key.trim(), card: null });
  byId("own-name").focus();
}

/** gxt's advisory IdCard, which games know how to show. */
function cardMeta(): object {
  const DisplayName = byId("own-name").value.trim();
  const data = byId("own-meta").value.trim();
  return data === "" ? { DisplayName } : { DisplayName, Data: new JsonText(data) };
}

// A newcomer's first step, when the page runs alone.
import { decodePastedText } from "../../library/index.js";
import { byId, el, hint, notice, onSubmit, panel, row, show, tell } from "../dom.js";
import { fileButton } from "../files.js";
import { begin } from "../store.js";
import { importProfile } from "./profile.js";

export function showStart(): void {
  const name = el("input", { id: "first-name", required: true, maxLength: 60, autocomplete: "off" });
  const key = el("input", { id: "first-key", type: "password", autocomplete: "off" });
  name.dataset.first = "";
  const form = el(
    "form",
    {},
    el("label", {}, "Your name, as others will see it", name),
    el(
      "details",
      {},
      el("summary", {}, "I have a key already"),
      el("label", {}, "Your key", key),
      row(fileButton("Choose a key file", (bytes) => offerKey(decodePastedText(bytes)))),
      hint("If you have traded with it, import its profile instead. A key alone forgets your trades."),
    ),
    row(el("button", { className: "primary" }, "Start trading"), fileButton("Import profile", importProfile)),
  );
  onSubmit(form, byId("notices"), () => begin({ name: name.value, key: key.value.trim() || undefined }));
  const about = hint(
    "Trade with other players by pasting text into any chat. Nothing leaves this page, and it keeps no inventory: ",
    "you move the items in your game yourself.",
  );
  show("", panel(["Start with your name"], about, form));
}

export function offerKey(key: string): void {
  byId("first-key").value = key.replace(/\s+/g, " ");
  tell(notice("good", "Your key is chosen. Give your name, and start."));
  byId("first-name").focus();
}

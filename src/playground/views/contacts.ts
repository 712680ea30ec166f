import type { Person } from "../../library/index.js";
import { attempt, button, byId, el, fill, hint, quoted, row, showWork } from "../dom.js";
import { trader, watch } from "../store.js";
import { showComposer } from "./message.js";
import { offerForm } from "./offer.js";
import { checkCode, lookAlikeWarning } from "./person.js";

export function setUpContacts(): void {
  watch((overview) => {
    const rows = overview?.contacts.map(contactRow) ?? [];
    fill(
      byId("contacts"),
      rows.length === 0 ? hint("None yet. Paste a friend's card.") : el("ul", { className: "list" }, ...rows),
    );
  });
}

function contactRow(person: Person): HTMLElement {
  const { id, name } = person;
  const action = (label: string, run: () => unknown, className = "quiet"): HTMLElement =>
    Object.assign(
      button(label, () => attempt(byId("problems"), run), className),
      { ariaLabel: `${label} ${name}` },
    );
  function offer(): void {
    showWork(offerForm({ person }));
    byId("work").querySelector("input")!.focus();
  }
  async function rename(): Promise<void> {
    const wanted = prompt("Your name for this contact", name);
    if (wanted !== null) await trader().renameContact(id, wanted);
  }
  return el(
    "li",
    {},
    el("strong", {}, quoted(name)),
    el("div", { className: "hint" }, checkCode(person)),
    lookAlikeWarning(person),
    row(
      action("Offer", offer, ""),
      action("Write", () => showComposer({ person })),
      action("Rename", rename),
      action(
        "Remove",
        () => confirm(`Remove ${name}? Their open orders can still be settled.`) && trader().removeContact(id),
      ),
    ),
  );
}

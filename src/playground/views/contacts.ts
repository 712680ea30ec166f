// The people whom the player knows.
import type { Person } from "../../library/index.js";
import { action, button, byId, el, hint, notice, onSubmit, panel, quoted, redraw, row, show, tell } from "../dom.js";
import { type Entry, session, take, watch } from "../session.js";
import { showOffer } from "./compose.js";
import { showComposer } from "./message.js";
import { aboutPerson, standing } from "./person.js";

export function showContacts(): void {
  const list = el("div", { id: "contacts" });
  show("contacts", panel(["Contacts"], list));
  watch(list, () => {
    const { contacts } = session.books;
    redraw(list, ...contacts.map(contactLine), contacts.length === 0 && hint("Paste a friend's card to add them."));
  });
}

function contactLine(person: Person): HTMLElement {
  const { id, verified } = person;
  const name = el("input", { value: person.name, required: true, maxLength: 60 });
  const rename = el(
    "form",
    { className: "row" },
    el("label", {}, "Your name for them", name),
    el("button", {}, "Rename"),
  );
  onSubmit(rename, byId("notices"), () => take("rename_contact", { id, name: name.value }));
  return el(
    "details",
    { className: "trade" },
    el("summary", {}, el("strong", {}, quoted(person.name)), " ", standing(person)),
    ...aboutPerson(person),
    !verified && hint("Anyone can use any name. Ask them for their check code somewhere else, such as on a call."),
    row(
      button("Make an offer", () => showOffer({ person }), "primary"),
      button("Write a message", () => showComposer({ person })),
      action(verified ? "Mark as not verified" : "The codes match", () =>
        take("add_contact", { token: id, verified: !verified }),
      ),
    ),
    rename,
    row(action("Remove this contact", () => take("remove_contact", { id }), "quiet")),
  );
}

/** A card is pasted in order to trade with its owner. */
export function showCard({ from, token }: Entry<"card">): void {
  async function add(): Promise<void> {
    const { id } = await take("add_contact", { token });
    showContacts();
    tell(
      notice("good", quoted(session.books.contacts.find((contact) => contact.id === id)!.name), " is now a contact."),
    );
  }
  showOffer({ person: from, token }, action("Only add to contacts", add, "quiet"));
}

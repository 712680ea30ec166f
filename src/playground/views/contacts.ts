import { button, byId, el, fill, notice, onFileChosen, onSubmit, quoted } from "../dom.js";
import { fingerprint, identify, newContact } from "../people.js";
import type { Contact } from "../profile.js";
import { profile, update, watch } from "../store.js";

export function setUpContacts(): void {
  onSubmit("add-contact", () => [keepFromForm(byId("contact-card").value)]);
  onFileChosen("contact-file", byId("add-contact-result"), addContact);
  watch(({ contacts }) => {
    byId("no-contacts").hidden = contacts.length > 0;
    fill(byId("contact-list"), ...contacts.map(contactRow));
  });
}

export function addContact(card: string): void {
  fill(byId("add-contact-result"), keepFromForm(card));
}

function keepFromForm(card: string): HTMLElement {
  const kept = keepContact(card, byId("contact-name").value);
  byId<HTMLFormElement>("add-contact").reset();
  return kept;
}

/** Returns the notice that says so. */
export function keepContact(card: string, name?: string): HTMLElement {
  const { contacts } = profile();
  const contact = newContact(contacts, card.trim(), name);
  update({ contacts: [...contacts, contact] });
  return notice("good", quoted(contact.name), " is now a contact.");
}

function contactRow(contact: Contact): HTMLElement {
  const remove = button("Remove", () => {
    if (confirm(`Remove ${contact.name}?`))
      update({ contacts: profile().contacts.filter((other) => other !== contact) });
  });
  remove.ariaLabel = `Remove ${contact.name}`;
  const code = el("div", { className: "hint" }, "Check code: ", el("code", {}, fingerprint(identify(contact.card))));
  return el("li", { className: "row spread" }, el("div", {}, el("strong", {}, quoted(contact.name)), code), remove);
}

/** Keeps the menu `id` filled with the contacts. Returns a function that gives the chosen one. */
export function contactMenu(id: string): () => Contact {
  const menu = byId<HTMLSelectElement>(id);
  watch(({ contacts }) => {
    const chosen = menu.value;
    fill(menu, ...contacts.map(({ name, card }) => el("option", { value: card, selected: card === chosen }, name)));
    if (contacts.length === 0) fill(menu, el("option", { value: "" }, "No contacts yet"));
  });
  return () => {
    const contact = profile().contacts.find(({ card }) => card === menu.value);
    if (!contact) throw new Error("Add your friend's ID card under Contacts first.");
    return contact;
  };
}

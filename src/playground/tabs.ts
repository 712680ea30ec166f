import { byId } from "./dom.js";

export type Tab = "you" | "contacts" | "send" | "trade" | "open";

const buttons = [...document.querySelectorAll<HTMLButtonElement>("nav button")];

export function showTab(tab: Tab): void {
  for (const button of buttons) {
    const chosen = button.dataset.tab === tab;
    button.ariaCurrent = chosen ? "page" : null;
    byId(button.dataset.tab!).hidden = !chosen;
  }
  byId(tab).querySelector("h2")!.focus({ preventScroll: true });
}

export function setUpTabs(): void {
  for (const button of document.querySelectorAll<HTMLButtonElement>("button[data-tab]")) {
    button.onclick = () => showTab(button.dataset.tab as Tab);
  }
}

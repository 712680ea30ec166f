// Small helpers over the DOM. Strings always become text nodes, never markup.
import { plainText } from "../library/index.js";
import { inPlainWords } from "./plain-words.js";

export type Child = Node | string | false | null | undefined;

export function byId<T extends HTMLElement = HTMLInputElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

/** Someone's own words inside one of our sentences, which right-to-left text must not reorder. */
export function quoted(text: string): HTMLElement {
  return el("bdi", {}, text);
}

/** What another player merely says. It is set apart, so that it cannot pass for a term of the trade. */
export function claim(lead: string, text: string | null | undefined): Child {
  return text && el("div", { className: "claim" }, `${lead} `, el("q", {}, quoted(plainText(text))));
}

export const hint = (...children: Child[]): HTMLElement => el("p", { className: "hint" }, ...children);
export const row = (...children: Child[]): HTMLElement => el("div", { className: "row" }, ...children);

export function panel(title: Child[], ...children: Child[]): HTMLElement {
  return el("section", { className: "panel" }, el("h2", { tabIndex: -1 }, ...title), ...children);
}

export function notice(tone: "good" | "warning" | "error", ...children: Child[]): HTMLElement {
  return el("p", { className: `notice ${tone}`, role: tone === "error" ? "alert" : null }, ...children);
}

let isBusy = false;

/** Runs a player's action, and shows its failure in `place`. One runs at a time, so a second press does nothing. */
export async function attempt(place: Element, action: () => unknown): Promise<void> {
  if (isBusy) return;
  document.body.ariaBusy = String((isBusy = true));
  try {
    fill(place);
    await action();
  } catch (error) {
    const shown = place.isConnected ? place : byId("notices");
    fill(shown, notice("error", inPlainWords(error)));
    shown.scrollIntoView({ block: "nearest" });
  } finally {
    document.body.ariaBusy = String((isBusy = false));
  }
}

/** For what must not be dropped, such as a paste: it waits for the action before it. */
export async function attemptInTurn(place: Element, action: () => unknown): Promise<void> {
  while (isBusy) await new Promise((resolve) => setTimeout(resolve, 20));
  await attempt(place, action);
}

/** Draws `parent` anew only if that changes it, so that the focus and what is unfolded stay. */
export function redraw(parent: HTMLElement, ...children: Child[]): void {
  const { innerHTML } = el(
    "div",
    {},
    ...children.map((child) => (child instanceof Node ? child.cloneNode(true) : child)),
  );
  if (drawn.get(parent) !== innerHTML) fill(parent, ...children);
  drawn.set(parent, innerHTML);
}

const drawn = new WeakMap<Element, string>();

export function choice(
  label: Child | Child[],
  properties: Partial<HTMLInputElement> = {},
): [HTMLElement, HTMLInputElement] {
  const input = el("input", { type: "checkbox", ...properties });
  return [el("label", { className: "choice" }, input, el("span", {}, ...[label].flat())), input];
}

export function onSubmit(form: HTMLElement, place: Element, action: () => unknown): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    void attempt(place, action);
  });
}

export function button(label: string, onclick: () => unknown, className = ""): HTMLButtonElement {
  return el("button", { type: "button", onclick, className }, label);
}

/** A button whose action may fail. The failure shows at the top of the page unless `place` is given. */
export function action(label: string, run: () => unknown, className = "", place?: Element): HTMLButtonElement {
  return button(label, () => attempt(place ?? byId("notices"), run), className);
}

/** Shows the matter in hand, in place of the one before. `tab` is the tab that it belongs to. */
export function show(tab: string, view: HTMLElement): void {
  fill(byId("work"), view);
  for (const each of byId("tabs").children) each.ariaCurrent = each.id === `tab-${tab}` ? "page" : null;
  (view.querySelector<HTMLElement>("[data-first]") ?? view.querySelector("h2"))?.focus({ preventScroll: true });
  scrollTo(0, 0);
}

export function tell(...notices: Child[]): void {
  fill(byId("notices"), ...notices);
}

/** The second half of a double click would land on whatever button the first has just put there. */
export function ignoreSecondClicks(): void {
  const ignore = (event: MouseEvent): void => {
    if (event.detail < 2 || !(event.target as Element).closest("button")) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("click", ignore, { capture: true });
}

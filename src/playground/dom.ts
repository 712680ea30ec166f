// Small helpers over the DOM. Strings always become text nodes, never markup.
import { GxtError, showInvisible } from "../library/index.js";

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
  return text && el("div", { className: "claim" }, `${lead} `, el("q", {}, quoted(showInvisible(text))));
}

export const hint = (...children: Child[]): HTMLElement => el("p", { className: "hint" }, ...children);
export const row = (...children: Child[]): HTMLElement => el("div", { className: "row" }, ...children);

export function panel(title: Child[], ...children: Child[]): HTMLElement {
  return el("section", { className: "panel current" }, el("h2", {}, ...title), ...children);
}

export function notice(tone: "good" | "warning" | "error", ...children: Child[]): HTMLElement {
  return el("p", { className: `notice ${tone}`, role: tone === "error" ? "alert" : null }, ...children);
}

/** The trader names a place as a programmer would, such as Requests[0].Wanted[0].Amount. */
function placeInWords(path: string): string {
  return path.endsWith("Amount") ? "an amount" : path.endsWith("count") ? "the number of lots" : "this trade";
}

/** The plain words first, and the stable phrase after them. */
export function refusal(message: string): HTMLElement {
  const [, code, detail] = /^([^:]*): (?:token: |text: )?(.*)/s.exec(message)!;
  const sentence = detail
    .replace(/[\w.]+\[\d+\][\w.[\]]*/g, placeInWords)
    .replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase());
  return notice("error", `${sentence}. `, el("span", { className: "hint" }, `(${code})`));
}

/** Runs a player's action, and shows its failure in `place`. */
export async function attempt(place: Element, action: () => unknown): Promise<void> {
  try {
    fill(place);
    await action();
  } catch (error) {
    fill(place, error instanceof GxtError ? refusal(error.message) : notice("error", (error as Error).message));
    place.scrollIntoView({ block: "nearest" });
  }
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

/** Shows the matter in hand, in place of the one before. */
export function showWork(...children: Child[]): void {
  const work = byId("work");
  fill(work, ...children);
  work.focus({ preventScroll: true });
  work.scrollIntoView({ block: "nearest" });
}

/** Puts `next` in the place of one matter, and leaves the others that came in the same paste. */
export function swap(view: HTMLElement, next: HTMLElement): void {
  if (!view.isConnected) return showWork(next);
  view.replaceWith(next);
  next.tabIndex = -1;
  next.focus({ preventScroll: true });
  next.scrollIntoView({ block: "nearest" });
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

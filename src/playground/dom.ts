// Small helpers over the DOM. Strings always become text nodes, never markup.
import { GxtError } from "../library/index.js";
import { CHAT_LIMIT, decodePastedText } from "../library/sharing.js";

/** A profile grows with every trade, and may be far larger than any token. */
const MAX_FILE_BYTES = 256 * 1024 * 1024;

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

export function notice(tone: "good" | "warning" | "error", ...children: Child[]): HTMLElement {
  return el("p", { className: `notice ${tone}`, role: tone === "error" ? "alert" : null }, ...children);
}

/** The plain words first, and the stable phrase after them. */
export function failure(error: unknown): HTMLElement {
  if (!(error instanceof GxtError)) return notice("error", (error as Error).message);
  const sentence = error.detail.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase());
  return notice("error", `${sentence}. `, el("span", { className: "hint" }, `(${error.code})`));
}

/** Runs a player's action, and shows its failure in `place`. */
export async function attempt(place: Element, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    fill(place, failure(error));
  }
}

/** Handles the form `name`. What `action` returns, or its failure, is shown in the element `name-result`. */
export function onSubmit(name: string, action: () => Child[]): void {
  const result = byId(`${name}-result`);
  byId(name).addEventListener("submit", (event) => {
    event.preventDefault();
    void attempt(result, () => fill(result, ...action()));
  });
}

export function button(label: string, onclick: () => unknown, className = ""): HTMLButtonElement {
  return el("button", { type: "button", onclick, className }, label);
}

export async function fileText(file: File): Promise<string> {
  if (file.size > MAX_FILE_BYTES) throw new Error("This file is too large to be a token or a profile.");
  return decodePastedText(new Uint8Array(await file.arrayBuffer()));
}

/** Makes the button `id` ask for a file, and hands on the file's text. */
export function onFileChosen(id: string, place: Element, use: (text: string) => void): void {
  byId(id).onclick = () => {
    const input = el("input", { type: "file" });
    input.onchange = () => attempt(place, async () => use(await fileText(input.files![0])));
    input.click();
  };
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A token to hand on, with its length and the ways to take it. */
export function tokenBox(label: string, token: string, fileName: string): HTMLElement {
  const text = el("textarea", { className: "token", readOnly: true, rows: 3, value: token });
  const copied = el("span", { role: "status" });
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(token);
      copied.textContent = "Copied.";
    } catch {
      text.select();
      copied.textContent = "Selected. Copy it with your keyboard or menu.";
    }
  }
  const length = el("span", { className: "hint" }, `${token.length.toLocaleString("en")} characters`);
  return el(
    "div",
    { className: "token-box" },
    el("label", {}, label, text),
    el(
      "div",
      { className: "row" },
      button("Copy", copy, "primary"),
      button("Save as file", () => download(fileName, token)),
      length,
      copied,
    ),
    token.length > CHAT_LIMIT && notice("warning", "This is over Discord's 2,000 characters. Send it as a file."),
  );
}

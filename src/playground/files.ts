// Files that the player chooses or saves.
import { attempt, button, byId, el } from "./dom.js";

/** A profile grows with every trade, and may be far larger than any token. */
const MAX_FILE_BYTES = 256 * 1024 * 1024;

export async function fileBytes(file: File): Promise<Uint8Array> {
  if (file.size > MAX_FILE_BYTES) throw new Error("This file is too large to be a token or a profile.");
  return new Uint8Array(await file.arrayBuffer());
}

export function fileButton(label: string, use: (bytes: Uint8Array) => unknown, className = ""): HTMLElement {
  const choose = (): void => {
    const input = el("input", { type: "file" });
    input.onchange = () => attempt(byId("notices"), async () => use(await fileBytes(input.files![0])));
    input.click();
  };
  return button(label, choose, className);
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

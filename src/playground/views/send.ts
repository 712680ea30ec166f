// Text for the player to send, with a way to copy each chat message.
import { packMessages, splitForChat } from "../../library/index.js";
import { button, type Child, el, panel, row, swap } from "../dom.js";
import { download } from "../files.js";
import { overview } from "../store.js";

export interface SendBox {
  element: HTMLElement;
  copyFirst(): Promise<void>;
}

/** Shows what a step has made in the place of `view`, and copies its first part. */
export async function showToSend(view: HTMLElement, title: Child[], box: SendBox, ...more: Child[]): Promise<void> {
  swap(view, panel(title, ...more, box.element));
  await box.copyFirst();
}

export function tokenBox(what: string, token: string): SendBox {
  return sendBox(what, splitForChat(token, overview().chat_limit));
}

export function sendBox(what: string, send: string[]): SendBox {
  const messages = packMessages(send, overview().chat_limit);
  const parts = messages.map((message, index) => {
    const part = messages.length > 1 ? `part ${index + 1} of ${messages.length}` : "";
    const text = el("textarea", {
      className: "token",
      readOnly: true,
      rows: 2,
      value: message,
      ariaLabel: `Your ${what} ${part}`.trim(),
    });
    const status = el("span", { role: "status", className: "hint" });
    async function copy(): Promise<void> {
      try {
        await navigator.clipboard.writeText(message);
        for (const other of document.querySelectorAll(".send [role=status]")) other.textContent = "";
        status.textContent = "Copied. Paste it into your chat.";
      } catch {
        text.select();
        status.textContent = "Selected. Copy it with your keyboard or menu.";
      }
    }
    return { copy, text, actions: row(button(`Copy ${part || what}`, copy, "primary"), status) };
  });
  const save = button(
    `Save ${what} as file`,
    () => download(what === "card" || what === "listing" ? `${what}.gxi` : `${what}.gxm`, messages.join("\n")),
    "quiet",
  );
  parts[parts.length - 1].actions.append(save);
  const element = el(
    "div",
    { className: "send" },
    parts.length > 1 && el("p", {}, `It is too long for one chat message. Send all ${parts.length} parts.`),
    ...parts.flatMap(({ text, actions }) => [text, actions]),
  );
  return { element, copyFirst: parts[0].copy };
}

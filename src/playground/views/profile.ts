// The player's own card, and where the profile is kept when the page runs alone.
import { decodeSavedText, JsonText } from "../../library/index.js";
import { isLinked } from "../backend.js";
import {
  action,
  attempt,
  button,
  byId,
  type Child,
  choice,
  el,
  fill,
  hint,
  notice,
  onSubmit,
  panel,
  redraw,
  row,
  show,
  tell,
} from "../dom.js";
import { download, fileButton } from "../files.js";
import { session, take, watch } from "../session.js";
import {
  canRemember,
  exportState,
  type Import,
  importState,
  isRemembered,
  ownKey,
  setRemembered,
  whatIsSaved,
} from "../store.js";
import { checkCode } from "./person.js";
import { sendBox, waitingForSave } from "./send.js";

const IMPORTED = {
  loaded: "The profile is loaded.",
  merged: "The profile is merged with this one. Finished trades stay finished.",
  left: "Nothing was changed.",
};

export function showProfile(): void {
  const card = el("div", { id: "me" });
  show("you", panel(["You"], card, cardForm(), ...(isLinked ? [] : keeping())));
  watch(card, () => {
    const { me, send } = session.books;
    const box = send.length > 0 ? sendBox("card", send).element : waitingForSave("card");
    box.dataset.card = send.join();
    redraw(
      card,
      hint("Your card is safe to share. Whoever has it can make you an offer. Your check code is ", checkCode(me!)),
      box,
    );
  });
}

function cardForm(): HTMLElement {
  const name = el("input", { value: session.books.me!.name, required: true, maxLength: 60, autocomplete: "off" });
  const limit = el("input", { type: "number", min: "40", required: true, valueAsNumber: session.books.chat_limit });
  const [data, result] = [
    el("textarea", { className: "token", rows: 2, spellcheck: false }),
    el("div", { ariaLive: "polite" }),
  ];
  const form = el(
    "form",
    {},
    el("label", {}, "Name on your card", name),
    el("label", {}, "Longest message in your chat", limit),
    el("label", {}, "More for games, as JSON (optional)", data),
    row(el("button", {}, "Save changes")),
  );
  onSubmit(form, result, async () => {
    await take("update", {
      name: name.value,
      chat_limit: limit.valueAsNumber,
      data: data.value.trim() ? new JsonText(data.value) : undefined,
    });
    fill(result, notice("good", "Saved. Friends see a new name once you send them your card again."));
  });
  return el("details", {}, el("summary", {}, "Change your card"), form, result);
}

const exportProfile = (): void => download("gxt-profile.json", exportState());
const remember = async (wanted: boolean): Promise<void> => tell(conflictWarning(await setRemembered(wanted)));

/** The banner's one button leads to both ways of saving. */
export function saveKey(): void {
  show("you", panel(["Save your profile"], ...keeping().slice(1)));
}

function keeping(): Child[] {
  const [label, box] = choice("Remember me on this device (not on a shared one)");
  box.onchange = () => attempt(byId("notices"), () => remember(box.checked)).then(() => (box.checked = isRemembered()));
  return [
    el("h3", {}, "Your profile"),
    hint("It holds your key, contacts and trades. Without it, nobody's answer can reach you. Keep its file secret."),
    canRemember() && watch(label, () => (box.checked = isRemembered())),
    row(
      button("Export profile", exportProfile),
      fileButton("Import profile", importProfile),
      button("Save only the key", () => download("private.gxk", ownKey()), "quiet"),
    ),
  ];
}

/** Answers to a listing or a bid come later, and a key that dies with the tab could never read them. */
export function keyGuard(): { element: HTMLElement; check(): void } {
  const isAtRisk = (): boolean => !isLinked && whatIsSaved() === "nothing";
  const [label, meansIt] = choice("Go on without saving it");
  const element = el(
    "div",
    { className: "notice warning" },
    "Your key lives only in this tab. If you close it, no answer can ever reach you.",
    row(
      canRemember() && action("Keep it on this device", () => remember(true)),
      button("Save it as a file", exportProfile),
    ),
    label,
  );
  return {
    element: watch(element, () => (element.hidden = !isAtRisk())),
    check() {
      if (isAtRisk() && !meansIt.checked) throw new Error("Save your key first, or tick that you go on without.");
    },
  };
}

function conflictWarning(merge: Import | undefined): Child {
  const ids = merge?.conflicts?.map((id) => id.slice(0, 8)) ?? [];
  return (
    ids.length > 0 &&
    notice(
      "error",
      `The profiles are merged, but they finished these trades differently: ${ids.join(", ")}. This page's outcome is kept. `,
      "Ask the other side which answer they used.",
    )
  );
}

export async function importProfile(bytes: Uint8Array): Promise<void> {
  const text = decodeSavedText(bytes);
  if (text === undefined) {
    throw new Error(
      "This file was saved in a Windows code page, which would garble its names. Save it again as UTF-8.",
    );
  }
  const question =
    "This file has another key. Replace your key, contacts and trades with its own? Export yours first, or it is lost.";
  const result = await importState(text, () => confirm(question));
  tell(conflictWarning(result) || notice("good", IMPORTED[result.outcome]));
}

// The player's own card, and saving and loading the profile.
import { decodeSavedText, JsonText } from "../../library/index.js";
import { attempt, byId, type Child, el, fill, hint, notice, onSubmit, quoted } from "../dom.js";
import { download, onFileChosen } from "../files.js";
import {
  canRemember,
  exportState,
  type Import,
  importState,
  isRemembered,
  ownKey,
  setRemembered,
  trader,
  watch,
  whatIsSaved,
} from "../store.js";
import { checkCode } from "./person.js";
import { sendBox } from "./send.js";

const problems = byId("problems");
const IMPORTED = {
  loaded: "The profile is loaded.",
  merged: "The profile is merged with this one. Finished trades stay finished.",
  left: "Nothing was changed.",
};

export function setUpProfile(): void {
  for (const id of ["export-profile", "save-now"]) byId(id).onclick = () => download("gxt-profile.json", exportState());
  for (const id of ["import-profile", "start-import"]) onFileChosen(id, importProfile);
  byId("save-key").onclick = () => download("private.gxk", ownKey());
  byId("remember").onchange = () => remember(byId("remember").checked);
  byId("remember-now").onclick = () => remember(true);
  onSubmit(byId("change-card"), byId("change-card-result"), changeCard);

  watch((overview) => {
    byId("remember-choice").hidden = byId("remember-now").hidden = !canRemember();
    byId("remember").checked = isRemembered();
    byId("unsaved").hidden = !overview?.me || whatIsSaved() === "all";
    byId("unsaved-text").textContent =
      whatIsSaved() === "nothing"
        ? "Your key is not saved. Closing this tab loses it."
        : "Your latest changes are not saved.";
    if (!overview?.me) return;
    byId("own-name").value = overview.me.name;
    byId("chat-limit").value = String(overview.chat_limit);
    fill(
      byId("me"),
      el("strong", {}, quoted(overview.me.name)),
      hint("Check code ", checkCode(overview.me)),
      el("details", {}, el("summary", {}, "Show your card"), sendBox("card", overview.send).element),
    );
  });
}

async function remember(remembered: boolean): Promise<void> {
  await attempt(problems, async () => fill(problems, conflictWarning(await setRemembered(remembered))));
  byId("remember").checked = isRemembered();
}

async function changeCard(): Promise<void> {
  const data = byId("own-data").value.trim();
  await trader().update({
    name: byId("own-name").value,
    chat_limit: byId("chat-limit").valueAsNumber,
    data: data === "" ? undefined : new JsonText(data),
  });
  fill(byId("change-card-result"), notice("good", "Saved. Friends see a new name once you send them your card again."));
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
  const { outcome } = result;
  if (outcome !== "left") {
    fill(byId("work"));
    byId("pasted").value = "";
  }
  fill(problems, conflictWarning(result) || notice("good", IMPORTED[outcome]));
  problems.scrollIntoView({ block: "nearest" });
}

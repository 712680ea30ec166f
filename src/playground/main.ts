import { holdsPrivateKey } from "../library/sharing.js";
import { attempt, byId, fileText, fill, notice } from "./dom.js";
import { type Preload, PRELOAD_ID } from "./preload.js";
import { looksLikeProfile } from "./profile.js";
import { connectStorage, hasUnsavedChanges, markSaved } from "./store.js";
import { setUpTabs, showTab } from "./tabs.js";
import { addContact, setUpContacts } from "./views/contacts.js";
import { openToken, setUpOpen } from "./views/open.js";
import { setUpOrderForm } from "./views/order-form.js";
import { importProfile, setUpProfileFile } from "./views/profile-file.js";
import { setUpSend } from "./views/send.js";
import { setUpYou, useKey } from "./views/you.js";

const problems = byId("problems");

setUpTabs();
setUpYou();
setUpProfileFile();
setUpContacts();
setUpSend();
setUpOrderForm();
setUpOpen();

const preload = document.getElementById(PRELOAD_ID);
// Under `gxt ui` nothing is stored: the next program on that port could read it.
if (preload) void attempt(problems, () => start(JSON.parse(preload.textContent) as Preload));
else startFromStorage();

function start({ key, token }: Preload): void {
  if (key !== undefined) useKey(key);
  markSaved();
  if (token !== undefined) openToken(token);
}

function startFromStorage(): void {
  try {
    connectStorage();
  } catch (error) {
    fill(
      problems,
      notice(
        "warning",
        `This browser's storage cannot be used, so save your profile as a file. ${(error as Error).message}`,
      ),
    );
  }
}

function takeDropped(text: string): void {
  if (looksLikeProfile(text)) {
    showTab("you");
    importProfile(text);
  } else if (holdsPrivateKey(text) && !byId("you").hidden) {
    useKey(text);
  } else if (!byId("contacts").hidden) {
    addContact(text);
  } else {
    openToken(text);
  }
}

addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});

addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  fill(problems);
  for (const file of files) void attempt(problems, async () => takeDropped(await fileText(file)));
});

addEventListener("beforeunload", (event) => {
  if (hasUnsavedChanges()) event.preventDefault();
});

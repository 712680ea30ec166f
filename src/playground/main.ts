import { decodePastedText, holdsPrivateKey, holdsState } from "../library/index.js";
import { type Preload, preload } from "./command.js";
import { attempt, byId, fill, ignoreSecondClicks, notice } from "./dom.js";
import { fileBytes, onFileChosen } from "./files.js";
import { begin, connectStorage, hasKey, resume, whatIsSaved } from "./store.js";
import { setUpContacts } from "./views/contacts.js";
import { setUpListings } from "./views/own-listings.js";
import { openText, setUpPaste } from "./views/paste.js";
import { importProfile, setUpProfile } from "./views/profile.js";
import { offerKey, setUpStart } from "./views/start.js";
import { setUpTrades } from "./views/trades.js";

const problems = byId("problems");

ignoreSecondClicks();
setUpStart();
setUpPaste();
setUpTrades();
setUpListings();
setUpContacts();
setUpProfile();
onFileChosen("token-file", takeFile);

if (preload) void attempt(problems, () => startFrom(preload!));
else startFromStorage();
if (!hasKey()) byId("first-name").focus();

async function startFrom({ key, token, state }: Preload): Promise<void> {
  if (state !== undefined) resume(state);
  else if (key !== undefined)
    await (holdsState(key) ? importProfile(new TextEncoder().encode(key)) : begin({ name: "Unnamed", key }));
  if (token !== undefined) openText(token);
}

function startFromStorage(): void {
  try {
    connectStorage();
  } catch (error) {
    const cause = (error as Error).message;
    fill(
      problems,
      notice(
        "warning",
        `What this browser has stored cannot be used, and is left as it is (${cause}). Save your profile as a file.`,
      ),
    );
  }
}

async function takeFile(bytes: Uint8Array): Promise<void> {
  const text = decodePastedText(bytes);
  if (holdsState(text)) await importProfile(bytes);
  else if (holdsPrivateKey(text) && !hasKey()) offerKey(text);
  else openText(text);
}

addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});

addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  void attempt(problems, async () => {
    for (const file of files) await takeFile(await fileBytes(file));
  });
});

addEventListener("beforeunload", (event) => {
  if (whatIsSaved() !== "all") event.preventDefault();
});

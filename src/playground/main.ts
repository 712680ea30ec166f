// Starts the page on its back end, and takes whatever the player pastes, drops or links to.
import { decodePastedText, holdsPrivateKey, holdsState, mentionsToken } from "../library/index.js";
import { isLinked } from "./backend.js";
import { type Preload, preload } from "./command.js";
import { attempt, attemptInTurn, byId, ignoreSecondClicks, notice, tell } from "./dom.js";
import { fileBytes } from "./files.js";
import { backend, refresh, session } from "./session.js";
import { begin, connectStorage, hasKey, resume, watchProfile, whatIsSaved } from "./store.js";
import { openText } from "./views/paste.js";
import { importProfile } from "./views/profile.js";
import { openDesk, showTrouble } from "./views/shell.js";
import { offerKey, showStart } from "./views/start.js";

const POLL_MS = 1500;
const notices = byId("notices");
/** What came before the page could read it: before the player had a name, or while the game was paused. */
const early: string[] = [];
let isOpen = false;

async function open(): Promise<void> {
  await refresh();
  if (isOpen) return;
  isOpen = true;
  openDesk(takeText, takeFile);
  for (const text of early.splice(0)) takeText(text);
}

function takeText(text: string): void {
  if (isOpen) return void attemptInTurn(notices, () => openText(text));
  if (!isLinked && holdsPrivateKey(text)) return offerKey(text);
  early.push(text);
  if (!isLinked) tell(notice("good", "Got it. Give your name, and what you pasted will open."));
}

async function takeFile(bytes: Uint8Array): Promise<void> {
  const text = decodePastedText(bytes);
  if (holdsState(text) && !isLinked) await importProfile(bytes);
  else takeText(text);
}

function takeLink(): void {
  const token = location.hash.slice(1);
  if (token === "") return;
  history.replaceState(history.state, "", location.pathname + location.search);
  takeText(token);
}

/** The game may pause, save or change the inventory at any time, and says so only when it is asked. */
async function followGame(): Promise<void> {
  try {
    if (!isOpen) await open();
    else if (!document.hidden && (await backend.game()) !== session.game) await refresh();
    showTrouble();
  } catch (error) {
    showTrouble(error);
  }
  setTimeout(followGame, POLL_MS);
}

async function startFrom({ key, token, state }: Preload): Promise<void> {
  if (token !== undefined) early.push(token);
  if (state !== undefined) resume(state);
  else if (key !== undefined)
    await (holdsState(key) ? importProfile(new TextEncoder().encode(key)) : begin({ name: "Unnamed", key }));
}

function startAlone(): void {
  watchProfile(() => void (hasKey() && open().catch(showTrouble)));
  showStart();
  addEventListener("beforeunload", (event) => whatIsSaved() !== "all" && event.preventDefault());
  if (preload) return void attempt(notices, () => startFrom(preload!));
  try {
    connectStorage();
  } catch {
    tell(
      notice(
        "warning",
        "What this browser has stored cannot be used, and is left as it is. Save your profile as a file.",
      ),
    );
  }
}

// A token belongs in no field but the key's, wherever the focus happens to be.
addEventListener("paste", (event) => {
  const [text, target] = [event.clipboardData?.getData("text") ?? "", event.target as HTMLElement];
  const isNextPart = session.kept?.pending !== undefined && /[1-9A-Za-z]{40}/.test(text);
  const isInField = target.matches?.("input, textarea") && target.id !== "pasted";
  if (isInField && (target.id === "first-key" ? holdsPrivateKey(text) : !mentionsToken(text) && !isNextPart)) return;
  event.preventDefault();
  takeText(text);
});

addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length > 0) event.preventDefault();
  for (const file of files) void attemptInTurn(notices, async () => takeFile(await fileBytes(file)));
});
addEventListener("hashchange", takeLink);
// Another tab may have taken a step.
addEventListener("focus", () => void (isOpen && isLinked && refresh().catch(showTrouble)));

document.title = byId("title").textContent;
ignoreSecondClicks();
if (isLinked) void followGame();
else startAlone();
takeLink();

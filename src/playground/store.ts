// The trader's state, and where the browser keeps it: for this tab, or on this device if the player asks.
import { type Game, GxtError, type JsonText, type NewTrader, Trader } from "../library/index.js";
import { handToCommand, preload } from "./command.js";

const STORAGE_KEY = "gxt-playground-profile";
/** Beside a tab's profile, so that a reload still knows what was exported. */
const SAVED_KEY = "gxt-playground-saved";
const CHANGED = "Your profile has just changed, perhaps in another tab. Try again.";
const EXACT = { exact: true } as const;
type PageTrader = Trader<typeof EXACT>;

let state: string | undefined;
let holdsKey = false;
let storage: Storage | undefined;
let saved: "all" | "the key" | "nothing" = "all";
let listener = (): void => {};

export const canRemember = (): boolean => storage !== undefined;
export const isRemembered = (): boolean => storage !== undefined && storage === localStorage;
/** What would outlast this tab. */
export const whatIsSaved = (): typeof saved => (isRemembered() ? "all" : saved);
export const hasKey = (): boolean => holdsKey;
export const browserStorage = (): Storage | undefined => storage;

/** `onChange` is called after every change of the profile, in another tab too. */
export function watchProfile(onChange: () => void): void {
  listener = onChange;
}

/** The page keeps no inventory. A step counts only if the state is still the one that it started from. */
function gameFrom(start: string | undefined): Game<JsonText> {
  let expected = start;
  return {
    have: () => "unchecked",
    async apply(step) {
      if (latest() !== expected) throw new Error(CHANGED);
      await keep((expected = step.state));
    },
  };
}

/** Another tab's change may not have been announced yet. */
function latest(): string | undefined {
  return (isRemembered() ? storage!.getItem(STORAGE_KEY) : null) ?? state;
}

export function trader(): PageTrader {
  const start = latest()!;
  return new Trader(start, gameFrom(start), EXACT);
}

/** For a trader whose steps go nowhere until its state is kept. */
const NO_SAVE: Game<JsonText> = { have: () => "unchecked", apply() {} };

function scratchTrader(text: string): PageTrader {
  return new Trader(text, NO_SAVE, EXACT);
}

export async function begin(player: NewTrader): Promise<void> {
  const made = await Trader.create(player, NO_SAVE, EXACT);
  // A profile of version 1 may hold contacts and no key.
  if (state !== undefined) await made.merge(state);
  if (!hasKey()) await keep(made.state, player.key === undefined ? "nothing" : "the key");
}

export interface Import {
  outcome: "merged" | "loaded" | "left";
  /** The ids of the trades that the file and this profile finished differently. */
  conflicts?: string[];
}

/** A file of the same key is merged, so that an older one cannot bring back a finished trade. */
export async function importState(text: string, mayReplace: () => boolean): Promise<Import> {
  const imported = scratchTrader(text);
  const fileHasKey = imported.list().me !== null;
  if (hasKey()) {
    try {
      return { outcome: "merged", conflicts: (await trader().merge(text)).conflicts };
    } catch (error) {
      if (!(error instanceof GxtError && error.code === "wrong sender")) throw error;
      if (!mayReplace()) return { outcome: "left" };
    }
  }
  if (fileHasKey) await imported.merge(state !== undefined && !hasKey() ? state : text);
  await keep(imported.state, "all");
  return { outcome: "loaded" };
}

/** Goes on with the profile that `gxt ui` holds, which is in no file yet. */
export function resume(text: string): void {
  show(text, "the key");
}

export function exportState(): string {
  show(latest(), "all");
  return `${state}\n`;
}

export function ownKey(): string {
  return (JSON.parse(state!) as { key: string }).key;
}

async function keep(next: string, nowSaved: typeof saved = saved === "nothing" ? saved : "the key"): Promise<void> {
  const newer = preload && (await handToCommand(next));
  if (newer !== undefined) {
    resume(newer);
    throw new Error(CHANGED);
  }
  try {
    storage?.setItem(STORAGE_KEY, next);
  } catch {
    // The browser's storage is full. The profile lives on in the page, which warns while it is unsaved.
    storage = undefined;
  }
  show(next, nowSaved);
}

function show(next: string | undefined, nowSaved: typeof saved): void {
  if (next !== undefined && next !== state) holdsKey = scratchTrader(next).list().me !== null;
  state = next;
  saved = nowSaved;
  try {
    if (storage === sessionStorage && state !== undefined) storage.setItem(SAVED_KEY, saved);
  } catch {
    // If this cannot be stored, a reload only warns once too often.
  }
  listener();
}

/** Loads what the browser holds. If that cannot be read, this throws, storage stays off, and it is not overwritten. */
export function connectStorage(): void {
  const found =
    localStorage.getItem(STORAGE_KEY) !== null && sessionStorage.getItem(STORAGE_KEY) === null
      ? localStorage
      : sessionStorage;
  const text = found.getItem(STORAGE_KEY) ?? undefined;
  const before = (["all", "the key"] as const).find((each) => each === found.getItem(SAVED_KEY));
  show(text, text === undefined ? "all" : (before ?? "nothing"));
  storage = found;
  show(state, saved);

  addEventListener("storage", ({ key, newValue, storageArea }) => {
    if (key !== STORAGE_KEY || storageArea !== localStorage) return;
    // Another tab began to remember a profile, changed it, or stopped remembering it.
    if (state === undefined && newValue !== null) storage = localStorage;
    if (storage !== localStorage) return;
    if (newValue !== null) return show(newValue, "nothing");
    storage = sessionStorage;
    if (state !== undefined) void keep(state, "nothing");
  });
}

/** Gives the merge with what this device remembered before, if there was one. */
export async function setRemembered(remembered: boolean): Promise<Import | undefined> {
  if (remembered === isRemembered()) return undefined;
  const other = remembered ? localStorage.getItem(STORAGE_KEY) : null;
  const merge = other === null ? undefined : await importState(other, () => false);
  if (merge?.outcome === "left") {
    throw new Error("This device already remembers a profile with another key. Save this one as a file.");
  }
  const next = remembered ? localStorage : sessionStorage;
  next.setItem(STORAGE_KEY, latest()!);
  storage?.removeItem(STORAGE_KEY);
  storage = next;
  show(state, saved);
  return merge;
}

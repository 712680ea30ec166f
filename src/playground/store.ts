// The trader's state, and where the browser keeps it: for this tab, or on this device if the player asks.
import { type Game, GxtError, type JsonText, type NewTrader, type Overview, Trader } from "../library/index.js";

const STORAGE_KEY = "gxt-playground-profile";
const EXACT = { exact: true } as const;
export type PageTrader = Trader<typeof EXACT>;

let state: string | undefined;
let shown: Overview<JsonText> | undefined;
let storage: Storage | undefined;
let saved: "all" | "the key" | "nothing" = "all";
const listeners: ((overview: Overview<JsonText> | undefined) => void)[] = [];

export const canRemember = (): boolean => storage !== undefined;
export const isRemembered = (): boolean => storage !== undefined && storage === localStorage;
/** What would outlast this tab. */
export const whatIsSaved = (): typeof saved => (isRemembered() ? "all" : saved);
export const hasKey = (): boolean => Boolean(shown?.me);
export const overview = (): Overview<JsonText> => shown!;

/** Calls `listener` now and after every change. */
export function watch(listener: (overview: Overview<JsonText> | undefined) => void): void {
  listeners.push(listener);
  listener(shown);
}

/** The page keeps no inventory. A step counts only if the state is still the one that it started from. */
function gameFrom(start: string | undefined): Game<JsonText> {
  let expected = start;
  return {
    have: () => "unchecked",
    apply(step) {
      if (latest() !== expected) throw new Error("Your profile has just changed, perhaps in another tab. Try again.");
      keep((expected = step.state));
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
  if (!hasKey()) keep(made.state, player.key === undefined ? "nothing" : "the key");
}

/** A file of the same key is merged, so that an older one cannot bring back a finished trade. */
export async function importState(text: string, mayReplace: () => boolean): Promise<"merged" | "loaded" | "left"> {
  const imported = scratchTrader(text);
  const fileHasKey = imported.list().me !== null;
  if (hasKey()) {
    try {
      await trader().merge(text);
      return "merged";
    } catch (error) {
      if (!(error instanceof GxtError && error.code === "wrong sender")) throw error;
      if (!mayReplace()) return "left";
    }
  }
  if (fileHasKey) await imported.merge(state !== undefined && !hasKey() ? state : text);
  keep(imported.state, "all");
  return "loaded";
}

export function exportState(): string {
  show(latest(), "all");
  return `${state}\n`;
}

export function ownKey(): string {
  return (JSON.parse(state!) as { key: string }).key;
}

function keep(next: string, nowSaved: typeof saved = saved === "nothing" ? saved : "the key"): void {
  try {
    storage?.setItem(STORAGE_KEY, next);
  } catch {
    // The browser's storage is full. The profile lives on in the page, which warns while it is unsaved.
    storage = undefined;
  }
  show(next, nowSaved);
}

function show(next: string | undefined, nowSaved: typeof saved): void {
  if (next !== undefined && next !== state) shown = scratchTrader(next).list();
  state = next;
  saved = nowSaved;
  for (const listener of listeners) listener(shown);
}

/** Loads what the browser holds. If that cannot be read, this throws, storage stays off, and it is not overwritten. */
export function connectStorage(): void {
  const found =
    localStorage.getItem(STORAGE_KEY) !== null && sessionStorage.getItem(STORAGE_KEY) === null
      ? localStorage
      : sessionStorage;
  const text = found.getItem(STORAGE_KEY) ?? undefined;
  show(text, text === undefined ? "all" : "nothing");
  storage = found;
  show(state, saved);

  addEventListener("storage", ({ key, newValue, storageArea }) => {
    if (key !== STORAGE_KEY || storageArea !== localStorage) return;
    // Another tab began to remember a profile, changed it, or stopped remembering it.
    if (state === undefined && newValue !== null) storage = localStorage;
    if (storage !== localStorage) return;
    if (newValue !== null) return show(newValue, "nothing");
    storage = sessionStorage;
    if (state !== undefined) keep(state, "nothing");
  });
}

export async function setRemembered(remembered: boolean): Promise<void> {
  if (remembered === isRemembered()) return;
  const other = remembered ? localStorage.getItem(STORAGE_KEY) : null;
  if (other !== null && (await importState(other, () => false)) === "left") {
    throw new Error("This device already remembers a profile with another key. Save this one as a file.");
  }
  const next = remembered ? localStorage : sessionStorage;
  next.setItem(STORAGE_KEY, latest()!);
  storage?.removeItem(STORAGE_KEY);
  storage = next;
  show(state, saved);
}

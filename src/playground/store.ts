// The current profile, and where the browser keeps it: for this tab, or on this device if the player asks.
import { emptyProfile, type Profile, readProfile, writeProfile } from "./profile.js";

const STORAGE_KEY = "gxt-playground-profile";

let current = emptyProfile();
let storage: Storage | undefined;
let saved = true;
const listeners: ((profile: Profile) => void)[] = [];

export const profile = (): Profile => current;
export const canRemember = (): boolean => storage !== undefined;
export const isRemembered = (): boolean => storage !== undefined && storage === localStorage;
/** Whether closing the tab would lose anything. */
export const hasUnsavedChanges = (): boolean => !saved && !isRemembered();

/** Calls `listener` now and after every change. */
export function watch(listener: (profile: Profile) => void): void {
  listeners.push(listener);
  listener(current);
}

export function update(change: Partial<Profile>): void {
  keep({ ...current, ...change }, false);
}

/** Takes a profile that came from a file, and so is saved already. */
export function replace(next: Profile): void {
  keep(next, true);
}

function keep(next: Profile, isSaved: boolean): void {
  try {
    storage?.setItem(STORAGE_KEY, writeProfile(next));
  } catch {
    // The browser's storage is full. The profile lives on in the page, which warns while it is unsaved.
    storage = undefined;
  }
  show(next, isSaved);
}

export function markSaved(): void {
  show(current, true);
}

function show(next: Profile, isSaved: boolean): void {
  current = next;
  saved = isSaved;
  for (const listener of listeners) listener(current);
}

/** Loads what the browser holds. If that cannot be read, this throws, storage stays off, and it is not overwritten. */
export function connectStorage(): void {
  const found =
    localStorage.getItem(STORAGE_KEY) !== null && sessionStorage.getItem(STORAGE_KEY) === null
      ? localStorage
      : sessionStorage;
  const text = found.getItem(STORAGE_KEY);
  const stored = text === null ? current : readProfile(text);
  storage = found;
  show(stored, text === null);

  addEventListener("storage", ({ key, newValue, storageArea }) => {
    if (key !== STORAGE_KEY || storageArea !== storage) return;
    // Another tab changed the remembered profile, or stopped remembering it.
    if (newValue === null) storage = sessionStorage;
    show(newValue === null ? current : readProfile(newValue), false);
  });
}

export function setRemembered(remembered: boolean): void {
  if (remembered && localStorage.getItem(STORAGE_KEY) !== null) {
    throw new Error(
      "This device already remembers a profile from another tab. Use that tab, or save this one as a file.",
    );
  }
  const next = remembered ? localStorage : sessionStorage;
  next.setItem(STORAGE_KEY, writeProfile(current));
  storage?.removeItem(STORAGE_KEY);
  storage = next;
  show(current, saved);
}

export function requireKey(): string {
  if (current.key === null) throw new Error("You need a key first. Make or load one under You.");
  return current.key;
}

// Saving and loading the profile.
import { attempt, byId, download, fill, notice, onFileChosen } from "../dom.js";
import { readProfile, writeProfile } from "../profile.js";
import {
  canRemember,
  hasUnsavedChanges,
  isRemembered,
  markSaved,
  profile,
  replace,
  setRemembered,
  watch,
} from "../store.js";

export function setUpProfileFile(): void {
  const result = byId("profile-result");
  const remember = byId("remember");
  byId("export-profile").onclick = () => {
    download("gxt-profile.json", writeProfile(profile()));
    markSaved();
  };
  onFileChosen("import-profile", result, importProfile);
  remember.onchange = async () => {
    await attempt(result, () => setRemembered(remember.checked));
    remember.checked = isRemembered();
  };

  watch(() => {
    byId("remember-choice").hidden = !canRemember();
    remember.checked = isRemembered();
    byId("unsaved").hidden = !hasUnsavedChanges();
  });
}

export function importProfile(text: string): void {
  const imported = readProfile(text);
  const { key, contacts } = profile();
  if (
    (key !== null || contacts.length > 0) &&
    !confirm("Replace your key, contacts and trades with those in this file?")
  )
    return;
  byId("show-key").checked = false;
  byId("own-name").value = "";
  replace(imported);
  fill(byId("profile-result"), notice("good", "The profile is loaded."));
}

// Opens a secret address. Other users can read a command line, so the browser gets a private file that leads there.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives a function that removes the file. The end of the process does that too. */
export function openPrivately(url: string, onFailure: () => void = () => {}): () => void {
  const folder = mkdtempSync(join(tmpdir(), "gxt-ui-"));
  const file = join(folder, "open.html");
  writeFileSync(file, `<!doctype html><meta http-equiv="refresh" content="0;url=${url}">`, { mode: 0o600 });
  function remove(): void {
    process.off("exit", remove);
    rmSync(folder, { recursive: true, force: true });
  }
  process.on("exit", remove);

  const opener = process.platform === "win32" ? "explorer.exe" : process.platform === "darwin" ? "open" : "xdg-open";
  spawn(opener, [file], { stdio: "ignore", detached: true }).on("error", onFailure).unref();
  return remove;
}

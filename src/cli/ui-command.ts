import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { holdsState, makeIdCard } from "../library/index.js";
import { readTokenFile } from "./token-input.js";
import { openProfile } from "./trading/profile-file.js";
import { print, printAside } from "./terminal.js";
import { servePlayground } from "./ui-server.js";

export function addUiCommand(program: Command): void {
  program
    .command("ui")
    .description("open the playground in your browser")
    .argument("[PATH]", "a token to open")
    .argument("[KEY]", "your private key, or your profile")
    .option("--no-open", "only print the address")
    .action(async (path: string | undefined, keyFile: string | undefined, options: { open: boolean }) => {
      const token = path === undefined ? undefined : await readTokenFile(path);
      const key = keyFile === undefined ? undefined : await readKeyOrProfile(keyFile);

      const url = await servePlayground({ token, key });
      print(url);
      printAside("The playground is at this address until you press Ctrl+C. Keep the address to yourself.");
      if (options.open) openPrivately(url);
    });
}

/** A bad key or profile should fail in the terminal, and not later in the browser. */
async function readKeyOrProfile(path: string): Promise<string> {
  const text = await readTokenFile(path);
  if (holdsState(text)) return (await openProfile(path)).state;
  makeIdCard(text, null);
  return text;
}

/** Other users can read a process's arguments, so the browser gets a private file that redirects to the address. */
function openPrivately(url: string): void {
  const folder = mkdtempSync(join(tmpdir(), "gxt-ui-"));
  const file = join(folder, "open.html");
  writeFileSync(file, `<!doctype html><meta http-equiv="refresh" content="0;url=${url}">`, { mode: 0o600 });
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(0));

  const opener = process.platform === "win32" ? "explorer.exe" : process.platform === "darwin" ? "open" : "xdg-open";
  spawn(opener, [file], { stdio: "ignore", detached: true })
    .on("error", () => printAside("No browser could be started; open the address yourself."))
    .unref();
}

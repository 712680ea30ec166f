import type { Command } from "commander";
import { holdsState, makeIdCard } from "../library/index.js";
import { openPrivately } from "../window/browser.js";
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
      if (!options.open) return;
      openPrivately(url, () => printAside("No browser could be started; open the address yourself."));
      for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(0));
    });
}

/** A bad key or profile should fail in the terminal, and not later in the browser. */
async function readKeyOrProfile(path: string): Promise<string> {
  const text = await readTokenFile(path);
  if (holdsState(text)) return (await openProfile(path)).state;
  makeIdCard(text, null);
  return text;
}

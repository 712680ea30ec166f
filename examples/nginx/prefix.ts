// Fills a folder for nginx to run in: the gateway's download, and its key and card.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Files, writeFiles } from "../../scripts/release/archive.js";
import { makeIdCard, makeKey } from "../../src/library/index.js";

export const NGINX = process.env.NGINX ?? "/usr/sbin/nginx";

/** `edit` changes each config file. A key that the folder has already stays. Gives nginx's arguments. */
export function fillPrefix(folder: string, download: Files, edit = (config: string): string => config): string[] {
  if (!existsSync(NGINX)) throw new Error("nginx is missing: install nginx and libnginx-mod-http-lua, or set NGINX");
  const configs = Object.entries(download).filter(([name]) => name.endsWith(".conf"));
  const edited = configs.map(([name, text]) => [name, Buffer.from(edit(String(text)))]);
  writeFiles(folder, { ...download, ...Object.fromEntries(edited) });

  const keyFile = join(folder, "gateway.gxk");
  if (!existsSync(keyFile)) writeFileSync(keyFile, makeKey(), { mode: 0o600, flag: "wx" });
  writeFileSync(join(folder, "gateway.gxi"), makeIdCard(readFileSync(keyFile), { DisplayName: "gateway" }));
  return ["-p", `${folder}/`, "-c", "nginx.conf", "-e", "stderr", "-g", "daemon off;"];
}

// Fills a folder for nginx to run in: this example's files, the Lua binding, and the gateway's key and card.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Files, filesOf, writeFiles } from "../../scripts/release/archive.js";
import { makeIdCard, makeKey } from "../../src/library/index.js";

export const NGINX = process.env.NGINX ?? "/usr/sbin/nginx";

/** `binding` is the contents of the Lua download. A key that the folder has already stays. Gives nginx's arguments. */
export function fillPrefix(folder: string, binding: Files, edit = (config: string): string => config): string[] {
  if (!existsSync(NGINX)) throw new Error("nginx is missing: install nginx and libnginx-mod-http-lua, or set NGINX");
  const own = Object.entries(filesOf("examples/nginx")).filter(([name]) => !name.endsWith(".ts"));
  const edited = own.map(([name, text]) => [name, name.endsWith(".conf") ? Buffer.from(edit(String(text))) : text]);
  writeFiles(folder, { ...binding, ...Object.fromEntries(edited) });

  const keyFile = join(folder, "gateway.gxk");
  if (!existsSync(keyFile)) writeFileSync(keyFile, makeKey(), { mode: 0o600, flag: "wx" });
  writeFileSync(join(folder, "gateway.gxi"), makeIdCard(readFileSync(keyFile), { DisplayName: "gateway" }));
  return ["-p", `${folder}/`, "-c", "nginx.conf", "-e", "stderr", "-g", "daemon off;"];
}

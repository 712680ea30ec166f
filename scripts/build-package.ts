// Builds lib/: the library as JavaScript with types, the command as one file, and the page as one file for each back end.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { bundleCommand } from "./bundle-command.js";

rmSync("lib", { recursive: true, force: true });
const tsc = fileURLToPath(import.meta.resolve("typescript/bin/tsc"));
execFileSync(process.execPath, [tsc, "-p", "tsconfig.lib.json"], { stdio: "inherit" });
bundleCommand("lib/cli/main.js");
chmodSync("lib/cli/main.js", 0o755);
const [script, style] = [bundle("src/playground/main.ts"), bundle("src/playground/style.css")];
writeFileSync("lib/playground.html", page("img-src data:"));
writeFileSync(
  "lib/window.html",
  page("img-src 'self' data:; connect-src 'self'").replace("<html ", "<html data-game "),
);

/** The policy lets only this script and this style run, and lets the page reach nothing but `reach`. */
function page(reach: string): string {
  const policy = `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; ${reach}; base-uri 'none'; form-action 'none'`;
  const parts: Record<string, string> = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>\n<!--\n${readFileSync("NOTICES.md", "utf8")}-->`,
  };
  return readFileSync("src/playground/page.html", "utf8").replace(
    /<!--(policy|style|script)-->/g,
    (_, name: string) => parts[name],
  );
}

function bundle(entry: string): string {
  return buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    legalComments: "none",
  }).outputFiles[0].text;
}

function hash(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

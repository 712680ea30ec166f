// Builds lib/: the library as JavaScript with types, the command as one file, and the playground as one page.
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
writeFileSync("lib/playground.html", playgroundPage());

function playgroundPage(): string {
  const script = bundle("src/playground/main.ts");
  const style = bundle("src/playground/style.css");
  // The policy lets only this script and this style run, and lets the page reach nothing.
  const policy = `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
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

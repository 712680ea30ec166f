// The files of a download, and the zip that holds them.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { zipSync } from "fflate";

/** Contents by their path in the download, with forward slashes. */
export type Files = Record<string, Uint8Array>;

/** A fixed date, so that the same files make the same zip. */
const DATE = new Date(2026, 0, 1);

export function filesOf(folder: string): Files {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return Object.fromEntries(
    names
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name.replaceAll("\\", "/"), readFileSync(join(folder, name))]),
  );
}

export function named(...paths: string[]): Files {
  return Object.fromEntries(paths.map((path) => [basename(path), readFileSync(path)]));
}

export function under(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
}

export const licences = (): Files => named("LICENSE-MIT", "LICENSE-APACHE", "NOTICES.md");

export const zip = (files: Files): Uint8Array => zipSync(files, { level: 9, mtime: DATE });

export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

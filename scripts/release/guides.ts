// Puts the manual into a download, so that each of its links leads to a file in that download.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { type Files, filesOf, licences, under } from "./archive.js";

const LINK = /\[([^\]]*)\]\((?!https:|#)([^)#]*)(#[^)]*)?\)/g;
const PICTURE = /(<img src=")([^"]*)/g;

/**
 * The manual, the licences and the examples of one download.
 *
 * @param guide The page that is the download's README.
 * @param sources Further files and folders of the checkout, each with its place in the download.
 */
export function withManual(guide: string, sources: Record<string, string> = {}): Files {
  const places = new Map(Object.entries(sources));
  const files: Files = { ...under("docs", filesOf("docs")), ...licences() };
  for (const name of Object.keys(files)) places.set(name, name);
  // The project's README is the overview that the pages link to, wherever it then stands.
  places.set("README.md", guide === "README.md" ? "README.md" : "docs/overview.md");
  for (const [source, place] of Object.entries({ ...sources, "README.md": places.get("README.md")! })) {
    const inside = source.endsWith("/") ? filesOf(source) : { "": readFileSync(source) };
    for (const [name, content] of Object.entries(inside)) {
      if (/^(bin|obj|target)\//.test(name)) continue;
      files[place + name] = content;
      places.set(source + name, place + name);
    }
  }
  for (const [source, place] of [...places, [guide, "README.md"]])
    if (source.endsWith(".md")) files[place] = Buffer.from(relinked(source, place, places));
  return files;
}

/** A link to a file that the download lacks becomes its words alone. */
function relinked(source: string, place: string, places: Map<string, string>): string {
  function target(link: string): string | undefined {
    const path = posix.join(posix.dirname(source), link);
    const found = places.get(path) ?? places.get(`${path}/`);
    return found && posix.relative(posix.dirname(place), found);
  }
  return readFileSync(source, "utf8")
    .replace(LINK, (_, words: string, link: string, anchor = "") =>
      target(link) ? `[${words}](${target(link)}${anchor})` : words,
    )
    .replace(PICTURE, (_, start: string, link: string) => start + target(link));
}

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const anchorsOf = (path) =>
  Array.from(readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

/** Asserts that a page's links and pictures lead to files and headings that exist. */
export function checkLinks(page) {
  for (const [link, file, anchor] of readFileSync(page, "utf8").matchAll(
    /(?:\]\(|<img src=")(?!https:)([^)#"]*)(?:#([^)]+))?[)"]/g,
  )) {
    const target = file ? join(dirname(page), file) : page;
    assert.ok(existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)), `${page}: ${link}`);
  }
}

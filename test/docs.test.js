// Keeps the docs' code and tables true.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ERROR_CODES } from "../src/error.js";

const read = (path) => readFileSync(path, "utf8");
const snippets = (path) =>
  Array.from(read(path).matchAll(/^```(\w+)\n(.*?)^```/gms), ([, language, code]) => ({ language, code }));

test("the JS examples print what their comments say", () => {
  for (const page of ["README.md", "docs/library.md"]) {
    const code = snippets(page)
      .flatMap((snippet) => (snippet.language === "js" ? [snippet.code] : []))
      .join("");
    const input = code.replace('"gxt-extism"', '"./src/library/index.ts"');
    const output = execFileSync(process.execPath, ["--import", "tsx", "--input-type=module"], {
      input,
      encoding: "utf8",
      stdio: "pipe",
    });
    assert.equal(output.trim(), Array.from(code.matchAll(/console\.log.*\/\/ (.*)/g), ([, said]) => said).join("\n"));
  }
});

test("each host's snippet is part of its tested program", () => {
  const PROGRAMS = [
    "go/gxt/gxt.go",
    "rust/src/lib.rs",
    "python/example.py",
    "java/src/main/java/Example.java",
    "chicory/src/main/java/GxtPlugin.java",
    "haskell/Example.hs",
    "c/example.c",
    "csharp/Example.cs",
    "lua/example.lua",
  ];
  const flat = (code) => code.replace(/\s+/g, " ").trim();
  const found = [...snippets("docs/hosts.md"), ...snippets("docs/bindings.md")];
  assert.equal(found.length, PROGRAMS.length);
  PROGRAMS.forEach((path, index) =>
    assert.ok(flat(read(`host-tests/${path}`)).includes(flat(found[index].code)), path),
  );
});

test("the API page has every error phrase", () => {
  for (const code of ERROR_CODES) assert.ok(read("docs/api.md").includes(`\`${code}\``), code);
});

test("links lead to files that exist", () => {
  for (const page of [
    "README.md",
    "SECURITY.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ]) {
    for (const [, target] of read(page).matchAll(/\]\((?!https:|#)([^)#]+)/g))
      assert.ok(existsSync(join(dirname(page), target)), `${page}: ${target}`);
  }
});

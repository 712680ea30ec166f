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
    const { code } = snippets(page).find(({ language }) => language === "js");
    const input = code.replace('"gxt-extism"', '"./src/library/index.ts"');
    const output = execFileSync(process.execPath, ["--import", "tsx", "--input-type=module"], {
      input,
      encoding: "utf8",
      stdio: "pipe",
    });
    assert.equal(output.trim(), code.match(/console\.log.*\/\/ (.*)/)[1]);
  }
});

test("each host's snippet is part of its tested program", () => {
  const PROGRAMS = {
    go: "go/gxt/gxt.go",
    rust: "rust/src/lib.rs",
    python: "python/example.py",
    java: "java/src/main/java/Example.java",
    haskell: "haskell/Example.hs",
    c: "c/example.c",
    csharp: "csharp/Example.cs",
  };
  const flat = (code) => code.replace(/\s+/g, " ").trim();
  const found = [...snippets("docs/hosts.md"), ...snippets("docs/bindings.md")];
  assert.deepEqual(
    found.map(({ language }) => language),
    Object.keys(PROGRAMS),
  );
  for (const { language, code } of found)
    assert.ok(flat(read(`host-tests/${PROGRAMS[language]}`)).includes(flat(code)), language);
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

// Keeps the docs' code and tables true.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { LUANTI_TEMPLATE, luantiTemplate } from "../scripts/release/translations.js";
import { ERROR_CODES, verifyMessage } from "../src/library/index.js";
import { checkLinks } from "./support/links.js";

const read = (path) => readFileSync(path, "utf8");
const snippets = (path) =>
  Array.from(read(path).matchAll(/^```(\w+)\n(.*?)^```/gms), ([, language, code]) => ({ language, code }));

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "SECURITY.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test("the JS examples print what their comments say", () => {
  for (const page of PAGES) {
    const code = snippets(page)
      .flatMap((snippet) => (snippet.language === "js" ? [snippet.code] : []))
      .join("");
    if (code === "") continue;
    const input = code.replace('"gxt-extism"', '"./src/library/index.ts"');
    const output = execFileSync(process.execPath, ["--import", "tsx", "--input-type=module"], {
      input,
      encoding: "utf8",
      stdio: "pipe",
    });
    assert.equal(output.trim(), Array.from(code.matchAll(/console\.log.*\/\/ (.*)/g), ([, said]) => said).join("\n"));
  }
});

test("every other snippet is part of a program that a test runs", () => {
  const PROGRAMS = {
    go: ["bindings/go/plugin.go", "bindings/go/examples/trade/main.go", "bindings/go/examples/service/main.go"],
    rust: ["host-tests/rust/src/lib.rs"],
    python: ["host-tests/python/example.py"],
    java: [
      "host-tests/java/src/main/java/Example.java",
      "host-tests/chicory/src/main/java/GxtPlugin.java",
      "examples/minecraft/src/main/java/TradingMod.java",
    ],
    haskell: ["host-tests/haskell/Example.hs"],
    c: ["host-tests/c/example.c"],
    csharp: ["host-tests/csharp/Example.cs", "examples/csharp/TradingMod.cs", "host-tests/csharp/Hooks.cs"],
    lua: ["host-tests/lua/example.lua"],
    ts: ["examples/mod.ts", "examples/game.ts"],
  };
  const flat = (code) => code.replace(/\s+/g, " ").trim();
  for (const page of PAGES) {
    for (const { language, code } of snippets(page)) {
      if (language === "json") JSON.parse(code);
      else if (language !== "js")
        assert.ok(
          PROGRAMS[language].some((path) => flat(read(path)).includes(flat(code))),
          `${page}: ${code}`,
        );
    }
  }
});

test("the README's token is a real card", () => {
  assert.deepEqual(verifyMessage(read("README.md").match(/ {4}gxi:[^<]*/)[0]).payload, { DisplayName: "seller" });
});

test("the API page has every error phrase", () => {
  for (const code of ERROR_CODES) assert.ok(read("docs/api.md").includes(`\`${code}\``), code);
});

test("links lead to files and headings that exist", () => {
  PAGES.forEach(checkLinks);
});

test("the bindings have a constant for every error phrase", () => {
  for (const file of [
    "bindings/csharp/GxtException.cs",
    "bindings/go/errors.go",
    "bindings/java/src/gxt/ErrorCode.java",
  ])
    for (const code of ERROR_CODES) assert.ok(read(file).includes(`"${code}"`), `${file}: ${code}`);
});

test("the Luanti mod's template has every text of its source", () => {
  assert.equal(read(LUANTI_TEMPLATE), luantiTemplate(), "run: npx tsx scripts/luanti-template.ts");
});

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { verifyMessage } from "../src/library/index.js";
import { check } from "./support/arbitraries.js";
import { buyer, seller, verify } from "./support/reference.js";
import { randomText } from "./support/samples.js";

const TOKENS = [seller.key, seller.card, ...[0, 1, 50, 2000].map((size) => seller.send(buyer, randomText(size)))];
const message = TOKENS[3];

const GAPS = [
  "\n",
  "\r\n",
  "\r\n> ",
  "\n> > ",
  "\n\t",
  " ",
  "\u200b",
  "\u00ad",
  "\u00a0",
  "\u200e",
  "\u202c",
  "\u2060",
  "\ufeff",
];
const BEFORE = [
  "",
  "\ufeff",
  '"',
  "`",
  "```text\n",
  "||",
  "**",
  "here: ",
  "a gxm: token follows\n",
  "gxi:gxk:",
  "«",
  "🙂 ",
  "> ",
];
const AFTER = [
  "",
  ".",
  '"',
  "`",
  "\n```",
  "||",
  "**",
  "\r\n",
  " thanks mate",
  "\nbye",
  "\n\nsent by gxm: fans",
  "»",
  ", ok?",
  "\n> 123",
];

test("a token is found under any wrapping", () => {
  const pick = (list) => fc.constantFrom(...list);
  const property = fc.property(
    pick(TOKENS),
    pick(BEFORE),
    pick(AFTER),
    pick(GAPS),
    fc.integer({ min: 1, max: 120 }),
    fc.boolean(),
    (token, before, after, gap, width, shout) => {
      const cased = shout ? token.slice(0, 4).toUpperCase() + token.slice(4) : token;
      const wrapped = cased.match(new RegExp(`.{1,${width}}`, "g")).join(gap);
      assert.equal(verifyMessage(before + wrapped + after).id, verify(token).id);
    },
  );
  check(property, 400);
});

test("files in UTF-16 of either order, or with words in a code page, are read", () => {
  const utf16 = Buffer.from(`\ufeff${message}\r\n`, "utf16le");
  for (const bytes of [utf16, Buffer.from(utf16).swap16(), Buffer.from(`Grüße: ${message}`, "latin1")]) {
    assert.equal(verifyMessage(bytes).id, verify(message).id);
  }
});

test("the same token twice is one, and two different ones are refused", () => {
  for (const between of ["", " ", "\n> ", " and "]) {
    assert.equal(verifyMessage(message + between + message).id, verify(message).id);
    assert.throws(() => verifyMessage(message + between + seller.card), { code: "invalid request" });
  }
});

test("a token whose last digits look like a prefix may be followed by a colon", () => {
  const card = seller.sign("gxi:", 550);
  assert.match(card, /gx[a-z]$/i);
  assert.equal(verifyMessage(`${card}: that is me`).id, verify(card).id);
});

test("a cut-off copy beside the whole token does no harm", () => {
  assert.equal(verifyMessage(`${message.slice(0, 200)}\n${message}`).id, verify(message).id);
});

test("every cut says that the token is cut off", () => {
  for (let length = 4; length < message.length; length++) {
    assert.throws(() => verifyMessage(message.slice(0, length)), /^GxtError: (decode|decompress) error: .*cut off/);
  }
});

test("with no token, the longest candidate's fault is reported", () => {
  const misread = `${message.slice(0, 54)}0${message.slice(55)}`;
  assert.throws(() => verifyMessage(`gxm: see ${misread}`), /decode error: character 51 /);
  assert.throws(() => verifyMessage(`gxm:2 gxt:${"2".repeat(300)}`), /unsupported version: .*format 1/);
  assert.throws(() => verifyMessage(`gxq:${message.slice(4)}`), { code: "unknown payload kind" });
  assert.throws(() => verifyMessage(message.slice(5)), { code: "bad prefix" });
});

// Tokens in pieces, escaped, or beside others.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { frameDigits } from "../src/codec/pasted/frame-length.js";
import * as gxt from "../src/library/index.js";
import { check } from "./support/arbitraries.js";
import { buyer, seller, stranger, toBase58, verify } from "./support/reference.js";
import { gameOrder, randomBytes, randomDigits, randomText } from "./support/samples.js";

const MESSAGES = [0, 60, 700, 4000].map((size) => seller.send(buyer, randomText(size)));
const [, message, long] = MESSAGES;
const idIn = (text) => gxt.verifyMessage(text).id;
const lines = (text, width) => text.match(new RegExp(`.{1,${width}}`, "g"));

const word = fc.oneof(
  fc.constantFrom(
    "seller",
    "Today",
    "at",
    "14:01",
    "PM",
    "(edited)",
    "—",
    "🙂",
    "<wbr>",
    "```",
    "[1/2]",
    "50%",
    "a=",
    "\\",
  ),
  fc.stringMatching(/^[a-zA-Z0-9]{1,19}$/),
  fc.string({ unit: "grapheme", maxLength: 4 }),
);
const separator = fc.constantFrom("\n", "\r\n", " ", "\n> ", ": ", "`", "│", "\t");
const chatText = fc
  .tuple(separator, fc.array(word, { maxLength: 12 }), separator)
  .map(([before, words, after]) => before + words.join(" ") + after);
const places = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: 1, maxLength: 8 });

/** Cuts anywhere, as long as the pieces in the middle keep 20 digits. */
function cut(token, fractions) {
  const edges = [0];
  for (const edge of fractions.map((part) => 1 + Math.floor(part * (token.length - 2))).sort((a, b) => a - b)) {
    if (edges.length === 1 || edge - Math.max(4, edges.at(-1)) >= 20) edges.push(edge);
  }
  return edges.map((edge, index) => token.slice(edge, edges[index + 1]));
}

const inChat = (pieces, between) =>
  pieces.map((piece, index) => between[index % between.length] + piece).join("") + between[0];

test("a token cut at random places, with chat text between the pieces, gives the same envelope", () => {
  const token = fc.constantFrom(seller.key, seller.card, ...MESSAGES);
  const property = fc.property(
    token,
    places,
    fc.array(chatText, { minLength: 1, maxLength: 9 }),
    (whole, fractions, between) => {
      assert.deepEqual(gxt.verifyMessage(inChat(cut(whole, fractions), between)), gxt.verifyMessage(whole));
    },
  );
  check(property, 600);
});

test("a cut at every single place is mended", () => {
  for (let at = 1; at < seller.card.length; at++) {
    const text = `${seller.card.slice(0, at)}\nseller — Today at 14:01\n${seller.card.slice(at)}\nsee you soon`;
    assert.equal(idIn(text), verify(seller.card).id, `cut at ${at}`);
  }
});

test("pieces of two tokens never give a third", () => {
  const pair = [1, 2].map((seed) => seller.send(buyer, randomText(300, seed)));
  const outcomes = new Set();
  const property = fc.property(places, fc.infiniteStream(fc.nat(3)), chatText, (fractions, picks, between) => {
    const [ours, theirs] = pair.map((token) => cut(token, fractions));
    const pieces = ours.flatMap(
      (piece, at) => [[piece], [theirs[at]], [piece, theirs[at]], [theirs[at], piece]][picks.next().value],
    );
    try {
      outcomes.add(idIn(inChat(pieces.filter(Boolean), [between])));
    } catch (error) {
      assert.ok(error instanceof gxt.GxtError);
      outcomes.add("refused");
    }
  });
  check(property, 150);
  assert.deepEqual(outcomes, new Set([...pair.map(idIn), "refused"]));
});

test("four long pieces may stand in any order, also among others that are in place", () => {
  for (const count of [4, 5, 6]) {
    const pieces = gxt.splitForChat(long, Math.ceil(long.length / count));
    const property = fc.property(fc.shuffledSubarray([...pieces.keys()], { minLength: 4, maxLength: 4 }), (sources) => {
      const shuffled = [...pieces];
      sources.toSorted().forEach((place, index) => (shuffled[place] = pieces[sources[index]]));
      assert.equal(idIn(shuffled.join("\n")), verify(long).id);
    });
    check(property, 25);
  }
});

test("repeated pieces, other long words, and pieces that were wrapped as well do no harm", () => {
  const [first, second, third] = gxt.splitForChat(long, 500);
  for (const pieces of [
    [first, first, second, second, third],
    [first, `https://example.test/${randomDigits(33, 1)}`, second, third, randomDigits(40, 2)],
    [first, second, third].map((piece) => lines(piece, piece.length - 7).join("\n")),
  ]) {
    assert.equal(idIn(pieces.join("\n[14:01] seller: ")), verify(long).id);
  }
});

test("escapes are undone, in each other too", () => {
  const wrapped = lines(message, 15).join("\r\n> ");
  const printable = (text) => text.replaceAll("\t", "=09").replace(/(=09|[^=]){60}/g, "$&=\r\n");
  for (const text of [
    encodeURIComponent(wrapped),
    encodeURIComponent(encodeURIComponent(wrapped)),
    [...message].map((character) => `%${character.charCodeAt(0).toString(16)}`).join(""),
    JSON.stringify(wrapped).replaceAll(">", "\\u003e"),
    JSON.stringify(JSON.stringify(wrapped)),
    encodeURIComponent(JSON.stringify(wrapped)),
    printable(lines(message, 15).join("\t")),
    Buffer.from(lines(message, 9).join("\xa0"), "latin1"),
    ...["", "你好世界 "].flatMap((words) =>
      [0, 1].map((swap) => Buffer.from(words + wrapped, "utf16le")[swap ? "swap16" : "valueOf"]()),
    ),
  ]) {
    assert.equal(idIn(text), verify(message).id);
  }
  assert.equal(gxt.decryptMessage(message, encodeURIComponent(buyer.key)).id, verify(message).id);
});

test("each field takes the token that fits it", () => {
  const order = gxt.makeTradeOrder(seller.key, buyer.card, gameOrder(3));
  const chat = (...tokens) => tokens.flatMap((token) => gxt.splitForChat(token, 200)).join("\n<someone> ");
  const first = chat(seller.card, order);
  const answer = gxt.answerTrade(`${buyer.card} ${buyer.key}`, first, first, ["request-1"]).message;
  const reply = chat(answer, order);
  assert.equal(gxt.settleTrade(seller.key, buyer.card, reply, reply).trade_id, verify(order).id);

  assert.throws(() => gxt.decryptMessage(reply, stranger.key), { code: "access denied" });
  assert.throws(() => gxt.decryptMessage(chat(seller.card, buyer.card), buyer.key), { code: "wrong kind" });
  assert.throws(() => gxt.encryptMessage(seller.key, reply, 1), { code: "invalid request" });
  assert.throws(() => gxt.decryptMessage(chat(order, message), buyer.key), { code: "invalid request" });
});

test("a damaged message is not passed over for the one that it quotes", () => {
  const damaged = `${long.slice(0, 300)}${long[300] === "2" ? "3" : "2"}${long.slice(301)}`;
  assert.throws(() => gxt.decryptMessage(`${damaged}\n> ${message}`, buyer.key), { code: "invalid request" });
});

test("an error says about how many digits are missing, and where they may be", () => {
  const [first, second, third] = gxt.splitForChat(long, 500);
  for (const [text, missing] of [
    [first, second.length + third.length],
    [`${seller.card} ${first}\nseller, 14:01\n${third}`, second.length],
  ]) {
    assert.throws(
      () => gxt.decryptMessage(text, buyer.key),
      new RegExp(`about ${missing} of its ${long.length} .*next message`),
    );
  }
});

test("the leading digits give the length of any frame", () => {
  for (const size of [10, 11, 300, 629, 630, 5000, 66_000]) {
    const digits = toBase58(Buffer.concat([Buffer.from("28b52ffd", "hex"), randomBytes(size, size)]));
    assert.equal(frameDigits(digits.slice(0, 9), 180_000), digits.length);
  }
});

test("a token is cut into the fewest equal pieces, with nothing added", () => {
  const property = fc.property(fc.constantFrom(...MESSAGES), fc.integer({ min: 40, max: 2500 }), (token, limit) => {
    const pieces = gxt.splitForChat(token, limit);
    const lengths = pieces.map(({ length }) => length);
    assert.deepEqual([pieces.join(""), pieces.length], [token, Math.ceil(token.length / limit)]);
    assert.ok(Math.max(...lengths) <= Math.min(limit, Math.min(...lengths) + 1));
    assert.equal(idIn(pieces.join("\nseller: ")), verify(token).id);
  });
  check(property, 60);
  assert.deepEqual(
    [2000, 2001].map((length) => gxt.splitForChat("x".repeat(length)).length),
    [1, 2],
  );
  for (const limit of [39, 100.5, "100"])
    assert.throws(() => gxt.splitForChat(message, limit), { code: "invalid request" });
});

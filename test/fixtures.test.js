// What users have stored must open in every later release. Add to test/fixtures; never change what is there.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { decryptMessage, makeIdCard, settleTrade, verifyMessage } from "../src/library/index.js";
import { readProfile, writeProfile } from "../src/playground/profile.js";
import { item } from "./support/samples.js";

const stored = (name) => readFileSync(`test/fixtures/${name}`, "utf8");

test("keys, cards, messages and trades of format 4 open", () => {
  assert.deepEqual(
    verifyMessage(makeIdCard(stored("seller-4.gxk"), { DisplayName: "seller" })),
    verifyMessage(stored("seller-4.gxi")),
  );
  const { payload } = decryptMessage(stored("message-4.gxm"), stored("buyer-4.gxk"), {
    from: stored("seller-4.gxi"),
    exact: true,
  });
  assert.equal(payload.text, '{"id":18446744073709551615,"text":"Grüße 😀","weight":1.0}');
  assert.deepEqual(settleTrade(...["seller-4.gxk", "buyer-4.gxi", "order-4.gxm", "answer-4.gxm"].map(stored)).receive, [
    item("gold", 100),
  ]);
});

test("a profile of version 1 opens whole, with fields that this release does not know", () => {
  const profile = { ...JSON.parse(stored("profile-1.json")), later: [1] };
  assert.deepEqual(JSON.parse(writeProfile(readProfile(JSON.stringify(profile)))), profile);
});

test("a damaged profile is refused with its cause", () => {
  const profile = JSON.parse(stored("profile-1.json"));
  const changed = (change) => () => readProfile(JSON.stringify({ ...profile, ...change }));
  assert.throws(
    () => readProfile(stored("profile-1.json").slice(0, 300)),
    /^Error: This file is not a playground profile, or it is cut off.$/,
  );
  assert.throws(changed({ version: 2 }), /not of version 1/);
  assert.throws(changed({ settled: ["x"] }), /damaged at settled.0/);
  assert.throws(changed({ card: stored("buyer-4.gxi") }), /does not belong/);
  assert.throws(
    changed({ contacts: [{ name: "buyer", card: stored("buyer-4.gxk") }] }),
    /wrong kind: the profile's contact 1/,
  );
});

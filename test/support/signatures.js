// Cards with right ids and odd signatures, on which Ed25519 libraries are known to disagree.
import { createHash } from "node:crypto";
import { ed25519, ED25519_TORSION_SUBGROUP } from "@noble/curves/ed25519.js";
import { bytesToNumberLE, numberToBytesLE } from "@noble/curves/utils.js";
import { blake3 } from "@noble/hashes/blake3.js";
import * as cborg from "cborg";
import { hex, seller, tokenOfFields } from "./reference.js";
import { randomBytes } from "./samples.js";

const { BASE, Fn, Fp } = ed25519.Point;
const TORSION = ED25519_TORSION_SUBGROUP.map((point) => ed25519.Point.fromHex(point));
const scalar = (seed) => Fn.create(bytesToNumberLE(randomBytes(40, seed)));
const encoded = (y, sign) => numberToBytesLE(y + (BigInt(sign) << 255n), 32);

/** A y past the field's size, and a sign on an x of zero. */
const ODD_ENCODINGS = [
  ...Array.from({ length: 19 }, (_, y) => [0, 1].map((sign) => encoded(Fp.ORDER + BigInt(y), sign))).flat(),
  encoded(1n, 1),
  encoded(Fp.ORDER - 1n, 1),
];

/** Signs as if `A` were [a]B and `R` were [r]B. */
function card(meta, A, a, R, r, changeS = (S) => S) {
  const fields = [4, hex(A), seller.encryptionKey, meta, ""];
  const canonical = cborg.encode([...fields, "", ""]);
  const k = bytesToNumberLE(
    createHash("sha512")
      .update(Buffer.concat([R, A, Buffer.from("GXT"), canonical]))
      .digest(),
  );
  const S = numberToBytesLE(changeS(Fn.create(r + k * a)), 32);
  return tokenOfFields([...fields, hex(blake3(canonical)), hex(R) + hex(S)], "gxi:");
}

/** `[kind, token]` pairs, the same every time. */
export function oddlySignedCards() {
  const cards = [];
  const add = (kind, ...parts) => cards.push([kind, card(cards.length, ...parts)]);
  for (const [i, onA] of TORSION.entries()) {
    const [a, r] = [scalar(`a${i}`), scalar(`r${i}`)];
    const [A, R] = [BASE.multiply(a), BASE.multiply(r)];
    for (const onR of TORSION) {
      for (let round = 0; round < 3; round++) add("mixed order", A.add(onA).toBytes(), a, R.add(onR).toBytes(), r);
      add("small-order key", onA.toBytes(), 0n, R.add(onR).toBytes(), r);
      add("small-order R", A.add(onA).toBytes(), a, onR.toBytes(), 0n);
      add("both of small order", onA.toBytes(), 0n, onR.toBytes(), 0n);
    }
    add("sound", A.toBytes(), a, R.toBytes(), r);
    for (const times of [1n, 2n, 7n, 14n])
      add("S out of range", A.toBytes(), a, R.toBytes(), r, (S) => S + times * Fn.ORDER);
    for (const S of [0n, Fn.ORDER - 1n, Fn.ORDER]) add("S at an edge", A.toBytes(), a, R.toBytes(), r, () => S);
    add("no point", encoded(2n, i % 2), a, R.toBytes(), r);
    for (const odd of ODD_ENCODINGS.filter((_, index) => index % TORSION.length === i)) {
      add("odd key", odd, 0n, R.toBytes(), r);
      add("odd R", A.toBytes(), a, odd, 0n);
    }
  }
  return cards;
}

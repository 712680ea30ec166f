import fc from "fast-check";
import { Float, integerValue } from "../../src/codec/value.js";

export const check = (property, numRuns = 200) => fc.assert(property, { seed: 20261221, numRuns });

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string(),
  fc.constantFrom("__proto__", "\ufeff", "\0", "10", "é"),
);
const finite = { noNaN: true, noDefaultInfinity: true };
const halves = fc
  .tuple(fc.integer({ min: -2047, max: 2047 }), fc.integer({ min: -26, max: 6 }))
  .map(([m, e]) => m * 2 ** e);

export const floats = fc.oneof(fc.double(finite), fc.float(finite), halves);

export const integers = fc.oneof(
  fc.integer({ min: -300, max: 70000 }),
  fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n).map(integerValue),
  fc
    .tuple(fc.constantFrom(8n, 16n, 32n, 53n, 62n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
    .map(([bits, near, sign]) => integerValue(sign * 2n ** bits + near)),
);

/** Any exact value. `floats` is the source of the numbers that are floats on the wire. */
export function values(someFloats = floats) {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, false),
      text,
      integers,
      someFloats.map((number) => new Float(number)),
      fc.array(tie("value"), { maxLength: 5 }),
      fc.array(fc.tuple(text, tie("value")), { maxLength: 5 }).map((entries) => new Map(entries)),
    ),
  })).value;
}

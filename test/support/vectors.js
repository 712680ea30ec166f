import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

export const VECTORS = ["interop", "legacy", "parents", "pasted", "refused", "chat", "compact"].flatMap((file) =>
  JSON.parse(readFileSync(new URL(`../vectors/${file}.json`, import.meta.url), "utf8")).map((vector) => ({
    ...vector,
    title: `${file}: ${vector.name}`,
    bytes: vector.input_hex === undefined ? Buffer.from(vector.input) : Buffer.from(vector.input_hex, "hex"),
  })),
);

/** Parses JSON with each number as a tagged string, so that comparing is exact and 1 differs from 1.0. */
export function parseExactly(json) {
  const tag = (token) => {
    if (token.startsWith('"')) return token;
    if (/^-?\d+$/.test(token)) return `"#integer ${token}"`;
    return `"#float ${Object.is(Number(token), -0) ? "-0" : Number(token)}"`;
  };
  return JSON.parse(json.replace(/"(?:[^"\\]+|\\.)*"|-?\d[\d.eE+-]*/g, tag));
}

/** `call(name, input)` gives the output's text, or throws an error whose message is the plugin's. */
export async function checkVector(vector, call) {
  if (vector.errors) return refuses(async () => call(vector.call, vector.bytes), ...vector.errors);
  let output = await call(vector.call, vector.bytes);
  if (vector.call === "make_id_card") output = await call("verify_message", Buffer.from(output));
  const envelope = parseExactly(output);
  for (const [field, expected] of Object.entries(parseExactly(vector.output))) {
    assert.deepEqual(envelope[field], expected, `${vector.title}: ${field}`);
  }
}

/** Asserts that a call (a promise, or a function) fails with a text that begins with one of `starts`. */
export async function refuses(attempt, ...starts) {
  await assert.rejects(
    async () => (typeof attempt === "function" ? attempt() : attempt),
    (error) => {
      assert.ok(
        starts.some((start) => error.message.startsWith(start)),
        `expected ${starts.join(" or ")}, got: ${error.message}`,
      );
      assert.doesNotMatch(error.message, /internal error/);
      return true;
    },
  );
}

// Checks real calls against api.schema.json.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import Ajv from "ajv";

export const API_SCHEMA = JSON.parse(readFileSync(new URL("../../api.schema.json", import.meta.url), "utf8"));
const validate = new Ajv({ allowUnionTypes: true }).compile(API_SCHEMA);

/** `plugin`, with the input and output of each call that succeeds checked. `called` has those exports' names. */
export function checkedBySchema(plugin) {
  const called = new Set();
  async function call(name, input = "") {
    const text = await plugin.call(name, input);
    const output = text.startsWith("{") ? JSON.parse(text) : text;
    assert.ok(
      validate({ [name]: { input: JSON.parse(JSON.stringify(input)), output } }),
      JSON.stringify(validate.errors),
    );
    called.add(name);
    return text;
  }
  return { called, call, json: async (name, input) => JSON.parse(await call(name, input)) };
}

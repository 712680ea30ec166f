// Keeps trade.schema.json true to the code: both must judge every one-place change of a full sample alike.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import Ajv from "ajv";
import { structToValue, toPlain } from "../src/codec/value.js";
import { toValue } from "../src/library/json.js";
import { readResponse } from "../src/trade/shapes.js";

const schema = JSON.parse(readFileSync("trade.schema.json", "utf8"));
const ajv = new Ajv({ allowUnionTypes: true }).addSchema(schema, "trade");
const validator = (name) => ajv.getSchema(`trade#/definitions/${name}`);

/** A value with every field that the schema names. */
function sampleOf(node) {
  if (node.$ref) return sampleOf(schema.definitions[node.$ref.split("/").pop()]);
  if (node.properties)
    return Object.fromEntries(Object.entries(node.properties).map(([name, field]) => [name, sampleOf(field)]));
  if (node.items) return [sampleOf(node.items)];
  return node.enum?.[0] ?? { integer: 1, boolean: true }[node.type] ?? "text";
}

const ODD_VALUES = [
  undefined,
  null,
  true,
  "text",
  "Flat",
  "Percent",
  "flat",
  [],
  {},
  0.5,
  0,
  -1,
  ...[2 ** 31, 2 ** 32].flatMap((edge) => [edge - 1, edge, -edge, -edge - 1]),
];

function* changesOf(value) {
  yield* ODD_VALUES;
  if (typeof value !== "object") return;
  for (const key of Object.keys(value)) {
    for (const changed of changesOf(value[key])) yield Array.isArray(value) ? [changed] : { ...value, [key]: changed };
  }
}

function codeAccepts(value) {
  try {
    return Boolean(readResponse(toValue(value)));
  } catch (error) {
    assert.equal(error.code, "invalid trade");
    return false;
  }
}

const sample = sampleOf(schema.definitions.TradeResponse);

test("the code keeps every field that the schema names", () => {
  assert.deepEqual(toPlain(structToValue(readResponse(toValue(sample)))), sample);
});

test("the schema names every field that the types have", () => {
  const types = readFileSync("src/trade/advisory.ts", "utf8").matchAll(/interface (\w+)<Data> \{([^}]*)\}/g);
  const names = Array.from(types, ([, name, body]) => {
    const fields = [...body.matchAll(/^ {2}(\w+)(\??):/gm)];
    assert.deepEqual(
      Object.keys(schema.definitions[name].properties),
      fields.map((field) => field[1]),
    );
    assert.deepEqual(
      schema.definitions[name].required,
      fields.filter((field) => !field[2]).map((field) => field[1]),
    );
    return name;
  });
  assert.deepEqual(["Data", ...names], Object.keys(schema.definitions));
});

test("the schema and the code accept the same values", () => {
  const verdicts = new Set();
  for (const changed of changesOf(sample)) {
    const json = JSON.stringify(changed ?? null);
    // The schema leaves out that {} counts as an empty list, so that generated types stay plain lists.
    const lists = json.replace(/("(?:Requests|Trades|Wanted|Offered|Attributes)":)\{\}/, "$1[]");
    const valid = validator("TradeResponse")(JSON.parse(lists));
    assert.equal(codeAccepts(JSON.parse(json)), valid, json);
    verdicts.add(valid);
  }
  assert.equal(verdicts.size, 2);
});

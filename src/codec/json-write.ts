import { Float, type Value } from "./value.js";

/**
 * Exact JSON text, with each map in its own order. With `indent`, one item to a line. A result that the project's own
 * code built may have plain objects for maps, and their fields that are `undefined` are left out.
 */
export function writeJson(value: Value | object, indent = ""): string {
  return write(value, indent, indent && "\n");
}

function write(value: Value | object, indent: string, lineStart: string): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || typeof value !== "object") return String(value);
  if (value instanceof Float) return writeFloat(value.value);

  const inner = lineStart + indent;
  const items: string[] = [];
  const colon = indent ? ": " : ":";
  // Plain loops and forEach, since an iterator costs an interpreter several times as much.
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) items.push(write(value[index], indent, inner));
  } else if (value instanceof Map) {
    value.forEach((item: Value, key: string) => items.push(JSON.stringify(key) + colon + write(item, indent, inner)));
  } else {
    for (const key in value) {
      const item = value[key as keyof typeof value];
      if (item !== undefined) items.push(JSON.stringify(key) + colon + write(item, indent, inner));
    }
  }
  const body = items.length > 0 ? inner + items.join("," + inner) + lineStart : "";
  return Array.isArray(value) ? "[" + body + "]" : "{" + body + "}";
}

/** The shortest digits that read back exactly, always with a point or an exponent, laid out as gxt does. */
function writeFloat(number: number): string {
  if (number === 0) return Object.is(number, -0) ? "-0.0" : "0.0";
  const size = Math.abs(number);
  if (size >= 1e16 || size < 1e-5) return number.toExponential().replace("+", "");
  return Number.isInteger(number) ? `${number}.0` : String(number);
}

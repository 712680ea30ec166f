// What a game's `have` hook gave, converted entry by entry so that an item outside the trade refuses nothing.
import { Deferred, type DeferredEntry } from "../codec/deferred.js";
import { deferJson } from "../codec/json-read.js";
import { writeJson } from "../codec/json-write.js";
import type { Value } from "../codec/value.js";
import { checkInputSize, MAX_INPUT_BYTES } from "../core/settings.js";
import { unlessRefused } from "../error.js";
import { advisoryToValue, JsonText, parseJson } from "./json.js";

class PlainList extends Deferred {
  constructor(private readonly items: readonly unknown[]) {
    super();
  }

  read(): Value {
    return advisoryToValue(this.items);
  }

  entries(key: string): DeferredEntry[] {
    return Array.from(this.items, (item) => {
      const plain = item instanceof JsonText ? parseJson(item.text) : item;
      const label = (plain as Record<string, unknown> | null | undefined)?.[key];
      return { label: typeof label === "string" ? label : undefined, read: () => advisoryToValue(item) };
    });
  }
}

export function deferredHoldings(have: unknown): Value | Deferred {
  if (Array.isArray(have)) return new PlainList(have);
  if (!(have instanceof JsonText)) return advisoryToValue(have);
  checkInputSize(have.text.length);
  return deferJson(have.text, MAX_INPUT_BYTES);
}

export function holdingsText(have: unknown): string {
  if (!Array.isArray(have)) return writeJson(advisoryToValue(have));
  return writeJson(have.flatMap((item) => unlessRefused(() => [advisoryToValue(item)]) ?? []));
}

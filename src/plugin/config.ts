import { checkMaxBytes, DEFAULT_MAX_BYTES, type Settings } from "../core/settings.js";
import { inField } from "../error.js";
import { randomSource } from "./random.js";

let current: Settings | undefined;

/** Read at the first call, since the snapshot is taken before there is any config. */
export function settings(): Settings {
  return (current ??= {
    maxBytes: inField("config max_bytes", () => checkMaxBytes(readWholeNumber(Config.get("max_bytes")))),
    random: inField("config entropy", () => randomSource(Config.get("entropy") ?? undefined)),
  });
}

function readWholeNumber(text: string | null | undefined): number {
  if (text === null || text === undefined) return DEFAULT_MAX_BYTES;
  return /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
}

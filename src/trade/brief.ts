// A brief answer names only the places of the requests taken. Its signed parent says which order it answers.
import * as v from "valibot";
import { setOf } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import type { Message } from "../core/token.js";
import { GxtError } from "../error.js";
import type { TradeResponse } from "./advisory.js";
import { listOf, readShape, structOf, anyString, integerIn } from "./shape-parts.js";
import { readResponse } from "./shapes.js";

/** The field that holds a mask of the places, as words of 32 bits, the lowest places first. */
export const BRIEF_FIELD = "BriefAnswer";
/** More places than the largest order has. */
const MAX_WORDS = 256;

interface BriefAnswer {
  places: number[];
  Note?: string;
}

export type Answer = TradeResponse<Value> | BriefAnswer;

const brief = structOf({ [BRIEF_FIELD]: listOf(integerIn(0, 2 ** 32 - 1), MAX_WORDS), Note: v.optional(anyString) });

export function asksForBrief(order: Value): boolean {
  return order instanceof Map && order.get("Brief") === true;
}

export function briefAnswer(places: number[], Note: string | undefined): object {
  const words = new Uint32Array(places.length > 0 ? (places[places.length - 1] >> 5) + 1 : 0);
  for (const place of places) words[place >> 5] |= 1 << (place & 31);
  return { [BRIEF_FIELD]: [...words], Note };
}

/** The answer in either form that `message` holds as `payload`. */
export function readAnswer(payload: Value, message: Message): Answer {
  if (!(payload instanceof Map && payload.has(BRIEF_FIELD))) return readResponse(payload);
  if (!message.box.parent) throw new GxtError("invalid parent", "a brief answer must sign which order it answers");
  const { [BRIEF_FIELD]: words, Note } = readShape(brief, payload, "the answer");
  const places: number[] = [];
  for (let place = 0; place < 32 * words.length; place++)
    if ((words[place >> 5] >>> (place & 31)) & 1) places.push(place);
  return { places, Note };
}

/** The places in the order of the requests that `answer` says it takes. */
export function placesTaken(answer: Answer): number[] {
  if ("places" in answer) return answer.places;
  const ids = setOf(answer.Trades.map(({ Id }) => Id));
  return answer.Order.Requests.flatMap(({ Id }, place) => (ids.has(Id) ? [place] : []));
}

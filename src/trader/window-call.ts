// One request of a trade window. The rules are all here, so that a host's server only passes text and applies a step.
import type { Deferred, Fields } from "../codec/deferred.js";
import { readJsonFields } from "../codec/json-read.js";
import { writeJson } from "../codec/json-write.js";
import { mapOf } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import {
  anyValue,
  type FieldReader,
  flag,
  type Operation,
  optional,
  seconds,
  strictOperation,
  text,
} from "../core/request.js";
import { checkInputSize, jsonBudget, type Settings } from "../core/settings.js";
import { GxtError } from "../error.js";
import { answer } from "./answer.js";
import { bid } from "./bid.js";
import { addContact, removeContact, renameContact } from "./contacts.js";
import { counter } from "./counter.js";
import type { Reading } from "./found.js";
import { list, type Overview } from "./list.js";
import { sendMessage } from "./messages.js";
import { offer } from "./offer.js";
import { updateTrader } from "./own.js";
import { post, unlist } from "./post.js";
import { read } from "./read.js";
import { settle } from "./settle.js";
import type { Step } from "./step.js";
import { reclaim, withdraw } from "./withdraw.js";

export interface WindowOutcome {
  /** 200, 404 for a call that is not offered, or 422. */
  status: number;
  /** The response's JSON text: the export's output without its state, or `{error}`. */
  body: string;
  /** What to respond instead while the game's last step is not on disk. It holds no token that could be sent. */
  unsaved_body?: string;
  /** To be applied before the response goes out. */
  step?: Step<Value>;
}

type Output = Step<Value> | Reading<Value> | Overview<Value, unknown>;

/** A new trader would replace the key, and a merge would bring in trades whose items never left the game. */
const OFFERED = new Map<string, Operation<Output>>(
  Object.entries({
    trader_read: read,
    trader_list: list,
    trader_add_contact: addContact,
    trader_rename_contact: renameContact,
    trader_remove_contact: removeContact,
    trader_update: updateTrader,
    trader_message: sendMessage,
    trader_offer: offer,
    trader_answer: answer,
    trader_counter: counter,
    trader_settle: settle,
    trader_post: post,
    trader_unlist: unlist,
    trader_bid: bid,
    trader_withdraw: withdraw,
    trader_reclaim: reclaim,
  }),
);

/** `have` goes on to the export as it came. */
const unread: FieldReader<Value | Deferred> = Object.assign(
  (value: Value | undefined, name: string) => anyValue(value, name),
  {
    readDeferred: (value: Deferred) => value,
  },
);

export const windowCall = strictOperation(
  { state: text, have: unread, now: seconds, reclaim_wait: optional(seconds), name: text, body: text },
  ({ state, have, now, reclaim_wait: wait, name, body }, settings): WindowOutcome => {
    const operation = OFFERED.get(name);
    if (!operation || (operation === reclaim && wait === undefined))
      return refusal(404, new GxtError("invalid request", "this window offers no such call"));
    try {
      const fields = fieldsOf(body, operation, { state, have, now, wait }, settings);
      const isPreview = optional(flag)(fields.get("preview") as Value | undefined, "preview");
      const output = operation.run(mapOf([...fields].filter(([field]) => field !== "preview")), settings);
      return isPreview && "state" in output ? previewOf(output) : outcomeOf(output, state);
    } catch (error) {
      if (!(error instanceof GxtError)) throw error;
      return refusal(422, error);
    }
  },
);

const refusal = (status: number, { message }: GxtError): WindowOutcome => ({
  status,
  body: writeJson({ error: message }),
});

/** The window's own fields, and those of the game's that the export takes. */
function fieldsOf(
  body: string,
  operation: Operation<Output>,
  games: Record<string, Value | Deferred | undefined>,
  settings: Settings,
): Fields {
  checkInputSize(body.length);
  const fields = readJsonFields(body.trim() || "{}", operation.selection, jsonBudget(settings));
  if (!fields) throw new GxtError("invalid request", "the request must be a JSON object");
  const given = [...fields.keys()].map((name) => name.toLowerCase());
  for (const [name, value] of Object.entries(games)) {
    if (given.includes(name))
      throw new GxtError("invalid request", `${name} comes from the game, and a window cannot set it`);
    if (operation.fields.includes(name)) fields.set(name, value!);
  }
  return fields;
}

/** What a step would move, for the player to confirm. Nothing is applied, so no token of it may get out. */
function previewOf({ remove, add, expect }: Step<Value>): WindowOutcome {
  return { status: 200, body: writeJson({ remove, add, expect }) };
}

function outcomeOf(output: Output, stateBefore: string): WindowOutcome {
  const respond = (saved: object, unsaved: object): WindowOutcome => ({
    status: 200,
    body: writeJson(saved),
    unsaved_body: writeJson(unsaved),
  });
  if ("found" in output) {
    const found = output.found.map((entry) => ({
      ...entry,
      send: undefined,
      ...(entry.type === "own" && { token: "" }),
    }));
    return respond(output, { ...output, found });
  }
  if ("trades" in output) {
    const trades = output.trades.map((trade) => ({ ...trade, token: undefined, send: undefined }));
    const listings = output.listings.map((listing) => ({ ...listing, send: [] }));
    return respond(output, { ...output, card: null, send: [], trades, listings });
  }
  const { state, ...shown } = output;
  // A plain message changes nothing, and so need not wait for a save of its own.
  const isChange = state !== stateBefore || shown.remove.length + shown.add.length > 0;
  return { ...respond(shown, { ...shown, send: [] }), step: isChange ? output : undefined };
}

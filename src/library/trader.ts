// The trader, for a game in JavaScript. docs/trading.md has the rule that `apply` must keep.
import type { Deferred } from "../codec/deferred.js";
import type { Value } from "../codec/value.js";
import type { Operation } from "../core/request.js";
import { GxtError, inField } from "../error.js";
import type * as advisory from "../trade/advisory.js";
import { answer } from "../trader/answer.js";
import { addContact, removeContact, renameContact } from "../trader/contacts.js";
import type * as listing from "../trader/list.js";
import { list } from "../trader/list.js";
import { merge } from "../trader/merge.js";
import { sendMessage } from "../trader/messages.js";
import { offer } from "../trader/offer.js";
import { newTrader, updateTrader } from "../trader/own.js";
import type * as reading from "../trader/read.js";
import { read } from "../trader/read.js";
import { settle } from "../trader/settle.js";
import { readState } from "../trader/state.js";
import type * as steps from "../trader/step.js";
import { type DataFor, type Pasted, present, type ReadOptions, settingsFor, textValue } from "./call.js";
import { deferredHoldings } from "./holdings.js";
import { inTurn } from "./turns.js";
import {
  advisoryToValue,
  type Holdable,
  type HoldableData,
  type Json,
  type JsonInput,
  type JsonText,
  toValue,
} from "./json.js";

export type Step<Data = Json> = steps.Step<Data>;
export type Found<Data = Json> = reading.Found<Data>;
export type Overview<Data = Json> = listing.Overview<Data>;
export type ListedTrade<Data = Json> = listing.ListedTrade<Data>;

/** An item as a game gives it. */
export type HeldItem = Omit<advisory.Item<unknown>, "Attributes"> & {
  Attributes?: readonly advisory.AttributeModifier<unknown>[];
};

export interface Offer {
  Requests: readonly { Id?: string; Offered: readonly HeldItem[]; Wanted: readonly HeldItem[]; Data?: unknown }[];
  AllOrNothing?: boolean;
  Note?: string;
}

type Have = readonly HeldItem[] | JsonText | "unchecked";

/** The game's hooks. None may wait for another step of the same save. */
export interface Game<Data = Json> {
  /** What the player holds now. */
  have(): Have | Promise<Have>;
  /**
   * Takes `remove` out, puts `add` in and stores `state`, all in one save. To refuse the step, it changes nothing, and
   * throws or returns false.
   */
  apply(step: Step<Data>): unknown;
  /**
   * The state that the save holds now, or nothing if it has none yet. With this hook, every call starts from the save,
   * so two traders on one save cannot pay twice.
   */
  stored?(): string | null | undefined;
}

export interface NewTrader {
  name: string;
  /** A key that no other save uses. Without it, a new one is made. */
  key?: Pasted;
  /** The longest message that the chat takes: 2,000 characters unless given. */
  chat_limit?: number;
}

type Request = Record<string, Value | Deferred>;

/** Each step waits for the one before, and resolves once the game has applied it. Only then show its `send`. */
export class Trader<const Given extends ReadOptions = ReadOptions> {
  #state: string;
  /** Steps with the same value here wait for each other. */
  readonly #queue: unknown;

  /** Opens a stored state. */
  constructor(
    state: string,
    private readonly game: Game<DataFor<Given>>,
    private readonly options?: Given,
  ) {
    const { key } = readState(checkedState(state), settingsFor(options));
    this.#queue = game.stored ? key : this;
    this.#state = state;
  }

  /** Makes a trader for a save that has none, and has the game store it. If `stored` finds one, that is opened. */
  static async create<const Given extends ReadOptions = ReadOptions>(
    player: NewTrader,
    game: Game<DataFor<Given>>,
    options?: Given,
  ): Promise<Trader<Given>> {
    const { key, ...rest } = player;
    const request = new Map(Object.entries({ ...fields(rest), ...tokens({ key }) }));
    return inTurn(game.stored ? Trader : game, async () => {
      const stored = game.stored?.();
      if (stored !== undefined && stored !== null) return new Trader(stored, game, options);
      const step = newTrader.run(request, settingsFor(options));
      await applyTo(game, present(step, options));
      return new Trader(step.state, game, options);
    });
  }

  /** The state after the last step that the game applied. It is secret. */
  get state(): string {
    return this.game.stored ? checkedState(this.game.stored()) : this.#state;
  }

  /** What each token in `text` is. */
  read(text: Pasted): Found<DataFor<Given>>[] {
    return this.#run<{ found: Found<DataFor<Given>>[] }>(read, tokens({ text })).found;
  }

  list(): Overview<DataFor<Given>> {
    return this.#run(list, {});
  }

  /** `token` is a card, or a message from that person. */
  async addContact(token: Pasted, name?: string): Promise<Step<DataFor<Given>>> {
    return this.#step(addContact, { ...tokens({ token }), ...fields({ name }) });
  }

  /** `to` is a contact's id. */
  async offer<Order extends Offer | JsonText>(
    to: string,
    order: Order & HoldableData<Order>,
  ): Promise<Step<DataFor<Given>>> {
    return this.#step(offer, { ...fields({ to }), order: inField("order", () => advisoryToValue(order)) });
  }

  /** `accept` holds request ids, and `[]` declines. */
  async answer(token: Pasted, accept: readonly string[], note?: string): Promise<Step<DataFor<Given>>> {
    return this.#step(answer, { ...tokens({ token }), ...fields({ accept, note }) });
  }

  async settle(token: Pasted): Promise<Step<DataFor<Given>>> {
    return this.#step(settle, tokens({ token }));
  }

  async message<Payload>(
    to: string,
    payload: Payload & Holdable<Payload>,
    parent?: string | null,
  ): Promise<Step<DataFor<Given>>> {
    return this.#step(sendMessage, fields({ to, payload, parent }));
  }

  async renameContact(id: string, name: string): Promise<Step<DataFor<Given>>> {
    return this.#step(renameContact, fields({ id, name }));
  }

  async removeContact(id: string): Promise<Step<DataFor<Given>>> {
    return this.#step(removeContact, fields({ id }));
  }

  /** Changes the player's own card, whose `Data` is `data`, or the chat's limit. `send` is the card. */
  async update(changes: { name?: string; data?: JsonInput; chat_limit?: number }): Promise<Step<DataFor<Given>>> {
    return this.#step(updateTrader, fields(changes));
  }

  /** Takes in another state of the same key. It moves no items, so it is not for a game's saves. */
  async merge(other: string): Promise<Step<DataFor<Given>>> {
    return this.#step(merge, { other });
  }

  #run<Result>(operation: Operation<unknown>, request: Request): Result {
    return present(
      operation.run(new Map(Object.entries({ ...request, state: this.state })), settingsFor(this.options)),
      this.options,
    );
  }

  #step(operation: Operation<unknown>, request: Request): Promise<Step<DataFor<Given>>> {
    return inTurn(this.#queue, async () => {
      if (operation.fields.includes("have")) {
        const have = await this.game.have();
        request.have = inField("have", () => deferredHoldings(have));
      }
      const step = this.#run<Step<DataFor<Given>>>(operation, request);
      const { state } = step;
      await applyTo(this.game, step);
      this.#state = state;
      return step;
    });
  }
}

function checkedState(state: unknown): string {
  if (typeof state !== "string") throw new GxtError("invalid state", "the state must be the text that a step gave");
  return state;
}

async function applyTo<Data>(game: Game<Data>, step: Step<Data>): Promise<void> {
  if ((await game.apply(step)) === false) throw new GxtError("invalid request", "the game refused the step");
}

function converted(given: object, convert: (plain: unknown) => Value): Request {
  const entries = Object.entries(given).filter(([, plain]) => plain !== undefined);
  return Object.fromEntries(entries.map(([name, plain]) => [name, inField(name, () => convert(plain))]));
}

const fields = (given: object): Request => converted(given, toValue);
const tokens = (given: object): Request => converted(given, textValue);

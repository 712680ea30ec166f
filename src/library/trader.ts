// The trader, for a game in JavaScript. docs/trading.md has the rule that `apply` must keep.
import type { Deferred } from "../codec/deferred.js";
import type { Value } from "../codec/value.js";
import type { Operation } from "../core/request.js";
import { GxtError, inField } from "../error.js";
import type * as advisory from "../trade/advisory.js";
import type * as lots from "../market/listing.js";
import type * as market from "../market/operations.js";
import { bid } from "../market/bid.js";
import { answer, list, read } from "../market/operations.js";
import { post, unlist } from "../market/own-listings.js";
import { addContact, removeContact, renameContact } from "../trader/contacts.js";
import type * as listing from "../trader/list.js";
import { merge } from "../trader/merge.js";
import { sendMessage } from "../trader/messages.js";
import { offer } from "../trader/offer.js";
import { newTrader, updateTrader } from "../trader/own.js";
import { settle } from "../trader/settle.js";
import { reclaim, withdraw } from "../trader/withdraw.js";
import { readState } from "../trader/state.js";
import type * as steps from "../trader/step.js";
import { type DataFor, type Pasted, present, type ReadOptions, settingsFor, textValue } from "./call.js";
import { unixSeconds } from "./clock.js";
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
export type Found<Data = Json> = market.Found<Data>;
export type Overview<Data = Json> = market.Overview<Data>;
export type OwnListing<Data = Json> = market.OwnListing<Data>;
export type Listing<Data = Json> = lots.Listing<Data>;
export type Lot<Data = Json> = lots.Lot<Data>;
export type Want<Data = Json> = lots.Want<Data>;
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

/** A listing before it is posted. The trader gives it an `Id`, and one to each lot that has none. */
export interface NewListing {
  Lots: readonly {
    Id?: string;
    Offered: readonly HeldItem[];
    /** Alternatives, each for one lot. `[[]]` is free, and `[]` is "make me an offer". */
    Prices: readonly (readonly (HeldItem & { Any?: boolean })[])[];
    /** How often the lot can be sold: 1 unless given. */
    Stock?: number;
  }[];
  Note?: string;
  /** Unix seconds, after which no new bid is made. */
  Until?: number;
}

/** One lot to bid on. */
export interface BidEntry {
  id: string;
  /** 1 unless given. */
  count?: number;
  /** The whole payment for this entry. Without it, the first price that the player can pay is taken. */
  pay?: readonly HeldItem[];
}

type Have = readonly HeldItem[] | JsonText | "unchecked";

/** The game's hooks. None may wait for another step of the same save. */
export interface Game<Data = Json> {
  /** What the player holds now. */
  have(): Have | Promise<Have>;
  /**
   * Takes `remove` out, puts `add` in and stores `state`, all in one save. To refuse the step, it changes nothing, and
   * throws or returns false.
   *
   * @param step What to change. Refuse it if the game could not hold the items in `add` or `expect`.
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

/**
 * Keeps the books of one save: its key, contacts, orders and listings.
 *
 * A method that changes anything gives a step. Each step waits for the one before, and resolves once the game's `apply`
 * has stored it. Only then show its `send`. If `apply` throws, the method rejects with that error.
 */
export class Trader<const Given extends ReadOptions = ReadOptions> {
  #state: string;
  /** Steps with the same value here wait for each other. */
  readonly #queue: unknown;

  /**
   * Opens a stored state.
   *
   * @param state As the last step gave it.
   * @param game The hooks into the game.
   * @param options Limits, and the form of the result.
   * @throws `invalid state` if the state is damaged.
   */
  constructor(
    state: string,
    private readonly game: Game<DataFor<Given>>,
    private readonly options?: Given,
  ) {
    const { key } = readState(checkedState(state), settingsFor(options));
    this.#queue = game.stored ? key : this;
    this.#state = state;
  }

  /**
   * Opens the state that the hook `stored` finds. If there is none, makes a new one and has the game store it.
   *
   * @param player The name and settings for a new state.
   * @param game The hooks into the game.
   * @param options Limits, and the form of the result.
   * @returns The save's trader.
   * @throws `invalid request` for an empty name, or `invalid state` if the stored state is damaged.
   */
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

  /**
   * Says what each token in a text is to this trader, and changes nothing.
   *
   * @param text Anything that was pasted.
   * @returns One entry for each token. A damaged token is an entry of the type `unreadable`, and no error.
   * @throws `too large` if the text holds too many tokens.
   */
  read(text: Pasted): Found<DataFor<Given>>[] {
    return this.#run<{ found: Found<DataFor<Given>>[] }>(read, tokens({ text })).found;
  }

  /**
   * Shows all that the trader knows, and changes nothing.
   *
   * @returns The player's card, contacts, trades and listings.
   * @throws `invalid state` if the stored state is damaged.
   */
  list(): Overview<DataFor<Given>> {
    return this.#run(list, {});
  }

  /**
   * Adds a contact, or takes a contact's newer card.
   *
   * @param token Text with a card, or with a message from that person.
   * @param name The player's own name for them.
   * @returns A step whose `id` is the contact's.
   * @throws `invalid request` for the player's own card, and `wrong kind` for a private key.
   */
  async addContact(token: Pasted, name?: string): Promise<Step<DataFor<Given>>> {
    return this.#step(addContact, { ...tokens({ token }), ...fields({ name }) });
  }

  /**
   * Makes an order. All that it offers leaves the inventory until the buyer answers.
   *
   * @param to A contact's id.
   * @param order What is offered and wanted.
   * @returns A step whose `send` is the order, and whose `expect` is the price.
   * @throws `unknown contact`, `not enough items`, or `invalid trade` for an order of the wrong shape.
   */
  async offer<Order extends Offer | JsonText>(
    to: string,
    order: Order & HoldableData<Order>,
  ): Promise<Step<DataFor<Given>>> {
    return this.#step(offer, { ...fields({ to }), ...trading({ order }) });
  }

  /**
   * Accepts or declines a contact's order, or anyone's bid on one of the player's listings.
   *
   * @param token Text with the order.
   * @param accept The ids of the requests to take. `[]` declines.
   * @param note A few words for the seller.
   * @returns A step whose `send` is the answer.
   * @throws `already settled` if it was answered before, `unknown contact` or `not enough items`.
   */
  async answer(token: Pasted, accept: readonly string[], note?: string): Promise<Step<DataFor<Given>>> {
    return this.#step(answer, { ...tokens({ token }), ...fields({ accept, note }) });
  }

  /**
   * Ends one of the player's orders with the buyer's answer.
   *
   * @param token Text with the answer.
   * @returns A step that adds the payment and all that was not taken. After `reclaim`, it removes what was sold.
   * @throws `already settled`, `wrong sender`, `invalid parent` or `invalid trade`; after `reclaim`, `not enough items`.
   */
  async settle(token: Pasted): Promise<Step<DataFor<Given>>> {
    return this.#step(settle, tokens({ token }));
  }

  /**
   * Posts a public listing. Nothing leaves the inventory until a bid is accepted.
   *
   * @param listing The lots and their prices.
   * @returns A step whose `id` is the listing's, and whose `send` is a line of plain words and the listing.
   * @throws `not enough items` unless the player holds all the stock, `invalid trade` for a listing of the wrong shape,
   * and `too large` if 20 are open.
   */
  async post<Draft extends NewListing | JsonText>(listing: Draft & HoldableData<Draft>): Promise<Step<DataFor<Given>>> {
    return this.#step(post, trading({ listing }));
  }

  /**
   * Closes a listing, so that no later bid on it is fair.
   *
   * @param id The listing's id.
   * @returns A step that moves nothing.
   * @throws `invalid request` if no listing has this id.
   */
  async unlist(id: string): Promise<Step<DataFor<Given>>> {
    return this.#step(unlist, fields({ id }));
  }

  /**
   * Bids on a listing, and adds the lister as a contact. The payment leaves the inventory until the lister answers.
   *
   * @param token Text with the listing.
   * @param lots Which lots to buy, how often, and with what.
   * @param note A few words for the lister.
   * @param now Unix seconds, if not this machine's time.
   * @returns A step like that of `offer`.
   * @throws `invalid trade` past `Until` or above `Stock`, `not enough items`, or `invalid request` if an entry needs `pay`.
   */
  async bid(
    token: Pasted,
    lots: readonly BidEntry[] | JsonText,
    note?: string,
    now?: number,
  ): Promise<Step<DataFor<Given>>> {
    return this.#step(bid, {
      ...tokens({ token }),
      ...trading({ lots }),
      ...fields({ note, now: now ?? unixSeconds() }),
    });
  }

  /**
   * Asks the buyer to decline an open order. Nothing moves until their answer is settled, so this is always safe.
   *
   * @param id The order's id.
   * @param now Unix seconds, if not this machine's time.
   * @returns A step whose `send` is the order again and the request.
   * @throws `already settled` if the order is not open.
   */
  async withdraw(id: string, now?: number): Promise<Step<DataFor<Given>>> {
    return this.#step(withdraw, fields({ id, now: now ?? unixSeconds() }));
  }

  /**
   * Takes back a withdrawn order's items without an answer. A game that allows this lets two friends duplicate an item.
   *
   * @param id The order's id.
   * @param wait How many seconds must have passed since the first withdrawal.
   * @param now Unix seconds, if not this machine's time.
   * @returns A step that adds what was offered.
   * @throws `too early`, or `already settled` if the order is not open.
   */
  async reclaim(id: string, wait: number, now?: number): Promise<Step<DataFor<Given>>> {
    return this.#step(reclaim, fields({ id, wait, now: now ?? unixSeconds() }));
  }

  /**
   * Writes any JSON value to a contact.
   *
   * @param to A contact's id.
   * @param payload Any JSON value.
   * @param parent The id of the message that this one answers.
   * @returns A step whose `send` is the message.
   * @throws `unknown contact`, or `invalid request` if the payload would be read as part of a trade.
   */
  async message<Payload>(
    to: string,
    payload: Payload & Holdable<Payload>,
    parent?: string | null,
  ): Promise<Step<DataFor<Given>>> {
    return this.#step(sendMessage, fields({ to, payload, parent }));
  }

  /**
   * Changes the player's name for a contact. One that could pass for another contact's gets a number.
   *
   * @param id The contact's id.
   * @param name The new name.
   * @returns A step that moves nothing.
   * @throws `unknown contact`.
   */
  async renameContact(id: string, name: string): Promise<Step<DataFor<Given>>> {
    return this.#step(renameContact, fields({ id, name }));
  }

  /**
   * Removes a contact. An open order to them can still be settled.
   *
   * @param id The contact's id.
   * @returns A step that moves nothing.
   * @throws `unknown contact`.
   */
  async removeContact(id: string): Promise<Step<DataFor<Given>>> {
    return this.#step(removeContact, fields({ id }));
  }

  /**
   * Changes the player's own card, whose `Data` is `data`, or the chat's limit.
   *
   * @param changes What is left out stays as it is.
   * @returns A step whose `send` is the card.
   * @throws `invalid request` for an empty name, or a limit below 40.
   */
  async update(changes: { name?: string; data?: JsonInput; chat_limit?: number }): Promise<Step<DataFor<Given>>> {
    return this.#step(updateTrader, fields(changes));
  }

  /**
   * Takes in another state of the same key. It moves no items, so it is not for a game's saves.
   *
   * @param other The other state.
   * @returns A step whose `conflicts` are the trades that the two states finished differently.
   * @throws `wrong sender` if the other state has another key.
   */
  async merge(other: string): Promise<Step<DataFor<Given>>> {
    return this.#step(merge, { other });
  }

  #run<Result>(operation: Operation<unknown>, request: Request): Result {
    return present(
      operation.run(new Map(Object.entries({ ...request, state: this.state })), settingsFor(this.options)),
      this.options,
    );
  }

  /** The game is asked what it holds only if the operation finds that it needs that. */
  async #runWithHave(operation: Operation<unknown>, request: Request): Promise<Step<DataFor<Given>>> {
    try {
      if (operation === settle || !operation.fields.includes("have")) return this.#run(operation, request);
    } catch (error) {
      if (!(error instanceof GxtError && error.detail.startsWith("have is missing"))) throw error;
    }
    const have = await this.game.have();
    return this.#run(operation, { ...request, have: inField("have", () => deferredHoldings(have)) });
  }

  #step(operation: Operation<unknown>, request: Request): Promise<Step<DataFor<Given>>> {
    return inTurn(this.#queue, async () => {
      const step = await this.#runWithHave(operation, request);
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
const trading = (given: object): Request => converted(given, advisoryToValue);
const tokens = (given: object): Request => converted(given, textValue);

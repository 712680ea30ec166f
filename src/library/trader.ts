// The trader, for a game in JavaScript. docs/trading.md has the rule that `apply` must keep.
import type { Deferred } from "../codec/deferred.js";
import type { Value } from "../codec/value.js";
import type { Operation } from "../core/request.js";
import { GxtError, inField } from "../error.js";
import { answer } from "../trader/answer.js";
import { bid } from "../trader/bid.js";
import { addContact, removeContact, renameContact } from "../trader/contacts.js";
import { counter } from "../trader/counter.js";
import { list } from "../trader/list.js";
import { merge } from "../trader/merge.js";
import { sendMessage } from "../trader/messages.js";
import { offer } from "../trader/offer.js";
import { newTrader, updateTrader } from "../trader/own.js";
import { post, unlist } from "../trader/post.js";
import { read } from "../trader/read.js";
import { settle } from "../trader/settle.js";
import { readState } from "../trader/state.js";
import { type WindowOutcome, windowCall } from "../trader/window-call.js";
import { reclaim, withdraw } from "../trader/withdraw.js";
import { type DataFor, type Pasted, present, type ReadOptions, settingsFor, textValue } from "./call.js";
import { unixSeconds } from "./clock.js";
import { deferredHoldings, holdingsText } from "./holdings.js";
import { inTurn } from "./turns.js";
import { advisoryToValue, type Holdable, type HoldableData, type JsonInput, type JsonText, toValue } from "./json.js";
import { applyTo } from "./apply.js";
import { Shop } from "./shop.js";
import type {
  BidEntry,
  Found,
  Game,
  Judging,
  NewListing,
  NewTrader,
  Offer,
  Overview,
  Reading,
  Step,
} from "./trader-types.js";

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
  readonly #shop = new Shop(this);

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
      await applyTo(game, present(step, options), options);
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
   * @param now Unix seconds, if not this machine's time.
   * @returns One entry for each token. A damaged token is an entry of the type `unreadable`, and no error.
   * @throws `too large` if the text holds too many tokens.
   */
  read(text: Pasted, now?: number): Found<DataFor<Given>>[] {
    return this.readPaste(text, now).found;
  }

  /**
   * Like `read`, for a chat that delivers one message at a time.
   *
   * @param text The `pending` of the same sender's last paste, if there was one, then a line end and the new paste.
   * @param now Unix seconds, if not this machine's time.
   * @returns What each token is, and as `pending` the text that waits for the sender's next paste.
   * @throws `too large` if the text holds too many tokens.
   */
  readPaste(text: Pasted, now?: number): Reading<DataFor<Given>> {
    return this.#run(read, { ...tokens({ text }), ...timed(now) });
  }

  /**
   * Runs a shop: takes what is fair of each bid in a chat message, and declines every other order.
   *
   * @param message One chat message, or any paste. A bid may come in several.
   * @param sender Who sent it, as the chat names them. What is not whole yet is kept for each of the latest senders.
   * @returns The chat messages to send back. A bid that was answered before gets the same answer again.
   * @throws What the game's `apply` throws, if it refuses even a decline and there is nothing to send.
   */
  serve(message: string, sender = ""): Promise<string[]> {
    return this.#shop.serve(message, sender);
  }

  /**
   * Shows all that the trader knows, and changes nothing.
   *
   * @param now Unix seconds, if not this machine's time.
   * @returns The player's card, contacts, trades and listings.
   * @throws `invalid state` if the stored state is damaged.
   */
  list(now?: number): Overview<DataFor<Given>> {
    return this.#run(list, timed(now));
  }

  /**
   * Adds a contact, or takes a contact's newer card.
   *
   * @param token Text with a card, or with a message from that person.
   * @param name The player's own name for them.
   * @param verified Whether the player says that the two have compared check codes. `token` may then be the contact's id.
   * @returns A step whose `id` is the contact's.
   * @throws `invalid request` for the player's own card, and `wrong kind` for a private key.
   */
  async addContact(token: Pasted, name?: string, verified?: boolean): Promise<Step<DataFor<Given>>> {
    return this.#step(addContact, { ...tokens({ token }), ...fields({ name, verified }) });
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
   * Accepts a contact's order or anyone's bid on one of the player's listings, or declines any order.
   *
   * @param token Text with the order, best its entry's `text`.
   * @param accept The ids of the requests to take. `[]` declines, and `"fair"` takes what is fair now and declines the rest.
   * @param note A few words for the order's sender.
   * @param judging Whether only what is fair may be taken, and the time.
   * @returns A step whose `send` is the answer.
   * @throws `already settled` if it was answered before, `unknown contact`, `not enough items`, or with `only_fair`
   * `invalid trade`.
   */
  async answer(
    token: Pasted,
    accept: readonly string[] | "fair",
    note?: string,
    judging: Judging = {},
  ): Promise<Step<DataFor<Given>>> {
    return this.#step(answer, { ...tokens({ token }), ...fields({ ...judging, accept, note }), ...timed(judging.now) });
  }

  /**
   * Declines an order and offers its sender another trade, in one step. A stranger becomes a contact.
   *
   * @param token Text with their order, best its entry's `text`.
   * @param order What the player offers and wants instead. In reply to a bid, its goods count against the stock.
   * @param note A few words to go with the decline.
   * @param more With `after_decline`, the order may be one that was declined before.
   * @returns A step like that of `offer`, whose `send` begins with the decline.
   * @throws `already settled`, `not enough items`, or `invalid trade` for an order of the wrong shape.
   */
  async counter<Order extends Offer | JsonText>(
    token: Pasted,
    order: Order & HoldableData<Order>,
    note?: string,
    more: { after_decline?: boolean } = {},
  ): Promise<Step<DataFor<Given>>> {
    return this.#step(counter, { ...tokens({ token }), ...trading({ order }), ...fields({ ...more, note }) });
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
   * @param now Unix seconds, if not this machine's time.
   * @returns A step whose `id` is the listing's, and whose `send` is a line of plain words and the listing.
   * @throws `not enough items` unless the player holds all the stock, `invalid trade` for a listing of the wrong shape
   * or an `Until` that is past, and `too large` if 20 are open.
   */
  async post<Draft extends NewListing | JsonText>(
    listing: Draft & HoldableData<Draft>,
    now?: number,
  ): Promise<Step<DataFor<Given>>> {
    return this.#step(post, { ...trading({ listing }), ...timed(now) });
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
      ...fields({ note }),
      ...timed(now),
    });
  }

  /**
   * Asks the buyer to decline an open order. Nothing moves until their answer is settled, so this is always safe.
   *
   * @param id The order's id.
   * @param now Unix seconds, if not this machine's time.
   * @returns A step whose `send` is the request, and the order again.
   * @throws `already settled` if the order is not open.
   */
  async withdraw(id: string, now?: number): Promise<Step<DataFor<Given>>> {
    return this.#step(withdraw, { ...fields({ id }), ...timed(now) });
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
    return this.#step(reclaim, { ...fields({ id, wait }), ...timed(now) });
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

  /**
   * Runs one request of a trade window, and applies its step. `openWindow` and the page are built on this.
   *
   * @param name The export that the window asks for, such as `trader_answer`.
   * @param body The request's JSON text.
   * @param reclaimWait The seconds after which a withdrawn order may be reclaimed, if the game allows that.
   * @returns The HTTP status and the response's text, for a game that has saved and for one that has not.
   * @throws What the game's hooks throw.
   */
  windowCall(name: string, body: string, reclaimWait?: number): Promise<Omit<WindowOutcome, "step">> {
    return inTurn(this.#queue, async () => {
      const request = { name, body, ...fields({ reclaim_wait: reclaimWait }), ...timed(), ...(await this.#have()) };
      const { step, ...response } = this.#run<{ step?: Step<DataFor<Given>> } & Omit<WindowOutcome, "step">>(
        windowCall,
        request,
      );
      if (step) await this.#apply(step);
      return response;
    });
  }

  /**
   * Says what the game's `have` hook gives, for a trade window to show.
   *
   * @returns Exact JSON text: the items, or `"unchecked"`. An item that JSON cannot hold is left out.
   */
  async holdings(): Promise<string> {
    return holdingsText(await this.game.have());
  }

  #run<Result>(operation: Operation<unknown>, request: Request): Result {
    return present(
      operation.run(new Map(Object.entries({ ...request, state: this.state })), settingsFor(this.options)),
      this.options,
    );
  }

  async #have(): Promise<Request> {
    const have = await this.game.have();
    return { have: inField("have", () => deferredHoldings(have)) };
  }

  /** Only an acceptance that comes after a reclaim needs `have` to be settled, so the game is asked only then. */
  async #runWithHave(operation: Operation<unknown>, request: Request): Promise<Step<DataFor<Given>>> {
    try {
      if (operation === settle || !operation.fields.includes("have")) return this.#run(operation, request);
    } catch (error) {
      if (!(operation === settle && error instanceof GxtError && error.code === "invalid request")) throw error;
    }
    return this.#run(operation, { ...request, ...(await this.#have()) });
  }

  async #apply(step: Step<DataFor<Given>>): Promise<void> {
    const { state } = step;
    await applyTo(this.game, step, this.options);
    this.#state = state;
  }

  #step(operation: Operation<unknown>, request: Request): Promise<Step<DataFor<Given>>> {
    return inTurn(this.#queue, async () => {
      const step = await this.#runWithHave(operation, request);
      await this.#apply(step);
      return step;
    });
  }
}

function checkedState(state: unknown): string {
  if (typeof state !== "string") throw new GxtError("invalid state", "the state must be the text that a step gave");
  return state;
}

function converted(given: object, convert: (plain: unknown) => Value): Request {
  const entries = Object.entries(given).filter(([, plain]) => plain !== undefined);
  return Object.fromEntries(entries.map(([name, plain]) => [name, inField(name, () => convert(plain))]));
}

const fields = (given: object): Request => converted(given, toValue);
const trading = (given: object): Request => converted(given, advisoryToValue);
const timed = (now = unixSeconds()): Request => fields({ now });
const tokens = (given: object): Request => converted(given, textValue);

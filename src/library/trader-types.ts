// What the library's Trader takes and gives.
import type * as lots from "../market/listing.js";
import type * as advisory from "../trade/advisory.js";
import type * as found from "../trader/found.js";
import type * as list from "../trader/list.js";
import type * as steps from "../trader/step.js";
import type { Pasted } from "./call.js";
import type { Json, JsonText } from "./json.js";

export type Step<Data = Json> = steps.Step<Data>;
export type Found<Data = Json> = found.Found<Data>;
export type Reading<Data = Json> = found.Reading<Data>;
export type Overview<Data = Json> = list.Overview<Data>;
export type OwnListing<Data = Json> = list.OwnListing<Data>;
export type Listing<Data = Json> = lots.Listing<Data>;
export type Lot<Data = Json> = lots.Lot<Data>;
export type Want<Data = Json> = lots.Want<Data>;
export type ListedTrade<Data = Json> = list.ListedTrade<Data>;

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
  /** The whole payment for this entry. Without it, a price that the player can pay is taken. */
  pay?: readonly (HeldItem & { Any?: boolean })[];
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
   * so two traders on one save cannot pay twice. A step fails if this does not give its state once `apply` is over.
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

/** How an answer is judged. */
export interface Judging {
  /** Refuse the answer unless all that it takes is fair now. For a person's Accept button. */
  only_fair?: boolean;
  /** Unix seconds, if not this machine's time. */
  now?: number;
}

// gxt's advisory types. `Data` is any JSON value. trade.schema.json says the same for other languages.

export interface IdCard<Data> {
  DisplayName: string;
  /** `["zstd"]` if the owner reads compact messages. */
  Reads?: string[];
  Data?: Data;
}

export interface TradeOrder<Data> {
  Requests: TradeRequest<Data>[];
  /** If true, the buyer takes every request or none. */
  AllOrNothing: boolean;
  Note?: string;
}

export interface TradeResponse<Data> {
  Order: TradeOrder<Data>;
  /** The requests that the buyer accepted. */
  Trades: TradeRequest<Data>[];
  Note?: string;
}

export interface TradeRequest<Data> {
  Id: string;
  /** What the seller gets. */
  Wanted: Item<Data>[];
  /** What the seller gives. */
  Offered: Item<Data>[];
  Data?: Data;
}

export interface Item<Data> {
  Id: string;
  DisplayName?: string;
  Description?: string;
  Attributes: AttributeModifier<Data>[];
  /** 0 to 4294967295. */
  Amount: number;
  Data?: Data;
}

export interface AttributeModifier<Data> {
  Id: string;
  DisplayName?: string;
  /** -2147483648 to 2147483647. */
  Amount: number;
  Kind: "Flat" | "Percent";
  Data?: Data;
}

/** An order before it is made: a request without an `Id` gets one. */
export interface DraftOrder<Data> extends Omit<TradeOrder<Data>, "Requests"> {
  Requests: (Omit<TradeRequest<Data>, "Id"> & { Id?: string })[];
}

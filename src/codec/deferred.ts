import type { Value } from "./value.js";

export interface DeferredEntry {
  /** The text that this entry holds under the key asked for, if it is an object with such a text. */
  label: string | undefined;
  read(): Value;
}

/** A value of a request that is read only as far as it is needed. Its other parts cost no memory, and refuse nothing. */
export abstract class Deferred {
  abstract read(): Value;

  /** Undefined if the value is not an array. */
  abstract entries(key: string): Iterable<DeferredEntry> | undefined;
}

export type Fields = Map<string, Value | Deferred>;

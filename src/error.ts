/** The stable phrase that begins every error. docs/api.md says when each is used. */
export const ERROR_CODES = [
  "bad prefix",
  "unknown payload kind",
  "decode error",
  "decompress error",
  "cbor error",
  "json error",
  "bad hex",
  "invalid hex size",
  "invalid record",
  "invalid id",
  "invalid signature",
  "access denied",
  "encrypt error",
  "invalid request",
  "wrong kind",
  "unsupported version",
  "too large",
  "too deep",
  "invalid parent",
  "wrong sender",
  "weak key",
  "weak random",
  "invalid trade",
  "already settled",
  "not enough items",
  "unknown contact",
  "invalid state",
  "expired",
  "wrong request",
  "too early",
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

/** Every refusal. `detail` names the cause and never quotes input, which may be a key or a plaintext. */
export class GxtError extends Error {
  override readonly name = "GxtError";

  /**
   * Makes the error, whose message is `code: detail`.
   *
   * @param code The stable phrase.
   * @param detail The field and the cause, in words that a player can act on.
   */
  constructor(
    readonly code: ErrorCode,
    readonly detail: string,
  ) {
    super(`${code}: ${detail}`);
  }
}

/** Runs `step`, and makes its refusal say which field was being read. */
export function inField<T>(field: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw named(field, error);
  }
}

/** A refusal with the field's name before its cause. Any other error stays as it is. */
export function named(field: string, error: unknown): unknown {
  return error instanceof GxtError ? new GxtError(error.code, `${field}: ${error.detail}`) : error;
}

/** What `step` gives, or undefined if it is refused. */
export function unlessRefused<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof GxtError) return undefined;
    throw error;
  }
}

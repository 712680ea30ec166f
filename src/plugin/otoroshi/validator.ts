// Otoroshi's access validator. Its token is a bearer token: any message to the gateway from a trusted card.
import type { Fields } from "../../codec/deferred.js";
import { decodePastedText } from "../../codec/text.js";
import { bothKeys, type Identity } from "../../core/keys.js";
import { decrypt } from "../../core/message.js";
import { readToken } from "../../core/one-token.js";
import type { Settings } from "../../core/settings.js";
import type { Message } from "../../core/token.js";
import { GxtError, inField } from "../../error.js";
import { missingToken } from "../../http/admit.js";
import { TOKEN_HEADER } from "../../http/request.js";
import { inputLength } from "../call.js";
import { validatorConfig } from "./config.js";
import { headersOf, partOf, readContext, tokensIn } from "./context.js";

type Verdict = { result: true } | { result: false; error: { message: string; status: 401 } };

const TRANSFORMER_FIELDS = ["otoroshi_request", "otoroshi_response"];
const MAX_SEARCHED_BYTES = 4 * 1024 * 1024;

export function validateAccess(settings: Settings): Verdict {
  const { identity, trusted } = validatorConfig(settings);
  let context: Fields;
  try {
    context = readContext(["request", ...TRANSFORMER_FIELDS], settings);
  } catch (error) {
    if (error instanceof GxtError && error.code === "too large" && mayBeForTransformer()) throw error;
    return denial(error);
  }
  // In a transformer's slot, Otoroshi would take a denial for a pass.
  if ([...context.keys()].some((name) => TRANSFORMER_FIELDS.includes(name.toLowerCase())))
    throw new GxtError("invalid request", "otoroshi_validate is no transformer; use otoroshi_transform_request");
  try {
    admit(context, identity, trusted, settings);
    return { result: true };
  } catch (error) {
    return denial(error);
  }
}

/** For an input that is too large to parse. One that is too large even to search may be anything. */
function mayBeForTransformer(): boolean {
  if (inputLength() > MAX_SEARCHED_BYTES) return true;
  const input = decodePastedText(new Uint8Array(Host.inputBytes()));
  return TRANSFORMER_FIELDS.some((name) => input.includes(`"${name}"`));
}

function denial(error: unknown): Verdict {
  if (!(error instanceof GxtError)) throw error;
  return { result: false, error: { message: error.message, status: 401 } };
}

function admit(context: Fields, identity: Identity, trusted: string[], settings: Settings): void {
  const tokens = tokensIn(headersOf(partOf(context, "request", ["headers"])));
  if (tokens.length === 0) throw missingToken();
  const message = inField(TOKEN_HEADER, () =>
    readToken<Message>(tokens.join(","), { kinds: ["Msg"], strict: true }, settings.maxBytes),
  );
  if (!trusted.includes(bothKeys(message.signer)))
    throw new GxtError("wrong sender", "the message is not from a trusted card");
  decrypt(message, identity, undefined, settings);
}

// An access validator for the Otoroshi gateway.
import { normalHex } from "../codec/hex.js";
import { readJson } from "../codec/json-read.js";
import type { Value } from "../codec/value.js";
import { readIdentity, readPeer } from "../core/fields.js";
import { bothKeys, type Identity, KEY_SIZE } from "../core/keys.js";
import { decrypt } from "../core/message.js";
import { field, text, texts } from "../core/request.js";
import { readToken } from "../core/search.js";
import { jsonBudget, type Settings } from "../core/settings.js";
import type { Message } from "../core/token.js";
import { GxtError, inField } from "../error.js";
import { inputFields } from "./call.js";

const HEADER = "x-gxt-token";

type Verdict = { result: true } | { result: false; error: { message: string; status: 401 } };

interface Gateway {
  identity: Identity;
  /** Both keys of each trusted sender. */
  trusted: string[];
}

export function validateAccess(settings: Settings): Verdict {
  const gateway = configuredGateway(settings);
  try {
    admit(field(inputFields({ names: ["request"] }, settings), "request") as Value, gateway, settings);
    return { result: true };
  } catch (error) {
    if (!(error instanceof GxtError)) throw error;
    return { result: false, error: { message: error.message, status: 401 } };
  }
}

function admit(request: Value | undefined, { identity, trusted }: Gateway, settings: Settings): void {
  const header = headerText(request);
  const message = inField(HEADER, () =>
    readToken<Message>(header, { kinds: ["Msg"], strict: true }, settings.maxBytes),
  );
  if (!trusted.includes(bothKeys(message.signer))) {
    throw new GxtError("wrong sender", "the message is not from a trusted card");
  }
  decrypt(message, identity, undefined, settings);
}

/** Every value of the header, in any letter case, as one text. Two different tokens are then refused. */
function headerText(request: Value | undefined): string {
  const headers = request instanceof Map ? field(request, "headers") : undefined;
  const values = [...(headers instanceof Map ? headers : [])]
    .filter(([name]) => name.toLowerCase() === HEADER)
    .flatMap(([, value]) => (Array.isArray(value) ? texts(value, HEADER) : text(value, HEADER)));
  if (values.length === 0) throw new GxtError("invalid request", `the header ${HEADER} is missing`);
  return values.join(",");
}

interface GatewayConfig {
  key: string | null;
  trusted: string | null;
  trustedKeys: string | null;
}

let parsed: (GatewayConfig & { gateway: Gateway }) | undefined;

/** Read on every call, so that a host which changes an instance's config can withdraw a card. */
function configuredGateway(settings: Settings): Gateway {
  const [key, trusted, trustedKeys] = ["key", "trusted", "trusted_keys"].map((name) => Config.get(name) ?? null);
  if (!parsed || parsed.key !== key || parsed.trusted !== trusted || parsed.trustedKeys !== trustedKeys) {
    parsed = { key, trusted, trustedKeys, gateway: readGateway({ key, trusted, trustedKeys }, settings) };
  }
  return parsed.gateway;
}

function readGateway({ key, trusted, trustedKeys }: GatewayConfig, settings: Settings): Gateway {
  const list = (json: string | null, name: string): string[] => {
    const value = inField(name, () => readJson(json ?? "[]", jsonBudget(settings)));
    // A config is written by hand, so {} is a mistake there and not Lua's empty list.
    return texts(value instanceof Map ? null : value, name);
  };
  try {
    const identity = readIdentity("key", text(key ?? undefined, "key"), settings);
    if (trusted === null && trustedKeys === null)
      throw new GxtError("invalid request", "trusted is missing, and so is trusted_keys");
    const fromCards = list(trusted, "trusted").map((card, index) =>
      bothKeys(readPeer(`trusted[${index}]`, card, settings)),
    );
    const given = list(trustedKeys, "trusted_keys").map((entry, index) =>
      inField(`trusted_keys[${index}]`, () => normalHex(entry.trim(), 2 * KEY_SIZE)),
    );
    return { identity, trusted: [...fromCards, ...given] };
  } catch (error) {
    if (!(error instanceof GxtError)) throw error;
    const cause = error.code === "invalid request" ? "" : ` (${error.code})`;
    throw new GxtError("invalid request", `config ${error.detail}${cause}`);
  }
}

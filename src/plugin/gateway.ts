// An access validator for the Otoroshi gateway.
import { readJson } from "../codec/json-read.js";
import type { Value } from "../codec/value.js";
import { readIdentity, readMessage, readPeer } from "../core/fields.js";
import { type Identity, type Peer, samePeer } from "../core/keys.js";
import { decrypt } from "../core/message.js";
import { text, texts } from "../core/request.js";
import { jsonBudget, type Settings } from "../core/settings.js";
import { GxtError, inField } from "../error.js";
import { inputFields } from "./call.js";

const HEADER = "x-gxt-token";

type Verdict = { result: true } | { result: false; error: { message: string; status: 401 } };

interface Gateway {
  identity: Identity;
  trusted: Peer[];
}

export function validateAccess(settings: Settings): Verdict {
  const gateway = configuredGateway(settings);
  try {
    admit(inputFields(["request"], settings).get("request"), gateway, settings);
    return { result: true };
  } catch (error) {
    if (!(error instanceof GxtError)) throw error;
    return { result: false, error: { message: error.message, status: 401 } };
  }
}

function admit(request: Value | undefined, { identity, trusted }: Gateway, settings: Settings): void {
  const message = readMessage(HEADER, headerText(request), settings);
  if (!trusted.some((peer) => samePeer(peer, message.signer))) {
    throw new GxtError("wrong sender", "the message is not from a trusted card");
  }
  decrypt(message, identity);
}

/** Every value of the header, in any letter case, as one text. Two different tokens are then refused. */
function headerText(request: Value | undefined): string {
  const headers = request instanceof Map ? request.get("headers") : undefined;
  const values = [...(headers instanceof Map ? headers : [])]
    .filter(([name]) => name.toLowerCase() === HEADER)
    .flatMap(([, value]) => (Array.isArray(value) ? texts(value, HEADER) : text(value, HEADER)));
  if (values.length === 0) throw new GxtError("invalid request", `the header ${HEADER} is missing`);
  return values.join(",");
}

let parsed: { key?: string; trusted?: string; gateway: Gateway } | undefined;

/** Read on every call, so that a host which changes an instance's config can withdraw a card. */
function configuredGateway(settings: Settings): Gateway {
  const key = Config.get("key") ?? undefined;
  const trusted = Config.get("trusted") ?? undefined;
  if (!parsed || parsed.key !== key || parsed.trusted !== trusted) {
    parsed = { key, trusted, gateway: readGateway(key, trusted, settings) };
  }
  return parsed.gateway;
}

function readGateway(key: string | undefined, trusted: string | undefined, settings: Settings): Gateway {
  try {
    const identity = readIdentity("key", text(key, "key"), settings);
    const json = text(trusted, "trusted");
    const cards = texts(
      inField("trusted", () => readJson(json, jsonBudget(settings))),
      "trusted",
    );
    return { identity, trusted: cards.map((card, index) => readPeer(`trusted[${index}]`, card, settings)) };
  } catch (error) {
    if (!(error instanceof GxtError)) throw error;
    const cause = error.code === "invalid request" ? "" : ` (${error.code})`;
    throw new GxtError("invalid request", `config ${error.detail}${cause}`);
  }
}

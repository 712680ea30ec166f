// The config of the Otoroshi exports. A fault in it fails the call, and so lets nothing through.
import { readJson } from "../../codec/json-read.js";
import { readIdentity, readPeer } from "../../core/fields.js";
import { bothKeys, type Identity } from "../../core/keys.js";
import { text, texts } from "../../core/request.js";
import { jsonBudget, type Settings } from "../../core/settings.js";
import { GxtError, inField } from "../../error.js";
import { callerKeys } from "../../http/claims.js";
import { type Gate, maxAge } from "../../http/request.js";

type Values = Record<string, string | undefined>;

/** Config is read on every call, so that a host which changes it can withdraw a card. It is parsed only if it differs. */
function configured<T>(names: string[], parse: (values: Values, settings: Settings) => T): (settings: Settings) => T {
  let last: { values: Values; parsed: T } | undefined;
  return (settings) => {
    const values = Object.fromEntries(names.map((name) => [name, Config.get(name) ?? undefined]));
    if (last && names.every((name) => last!.values[name] === values[name])) return last.parsed;
    try {
      return (last = { values, parsed: parse(values, settings) }).parsed;
    } catch (error) {
      if (!(error instanceof GxtError)) throw error;
      const cause = error.code === "invalid request" ? "" : ` (${error.code})`;
      throw new GxtError("invalid request", `config ${error.detail}${cause}`);
    }
  };
}

const identityIn = ({ key }: Values, settings: Settings): Identity => readIdentity("key", text(key, "key"), settings);

/** Both keys of each trusted sender. */
function trustedIn(values: Values, settings: Settings): string[] {
  if (values.trusted === undefined && values.trusted_keys === undefined)
    throw new GxtError("invalid request", "trusted is missing, and so is trusted_keys");
  function list(name: string): string[] {
    const value = inField(name, () => readJson(values[name] ?? "[]", jsonBudget(settings)));
    // A config is written by hand, so {} is a mistake there and not Lua's empty list.
    return texts(value instanceof Map ? null : value, name);
  }
  return [
    ...list("trusted").map((card, index) => bothKeys(readPeer(`trusted[${index}]`, card, settings))),
    ...list("trusted_keys").map((entry, index) => callerKeys(entry, `trusted_keys[${index}]`)),
  ];
}

function callersIn(values: Values, settings: Settings): Gate["callers"] {
  if (values.callers === undefined) return trustedIn(values, settings);
  if (values.callers === "anyone" && (values.trusted ?? values.trusted_keys) === undefined) return "anyone";
  throw new GxtError("invalid request", "callers can only be anyone, in place of trusted and trusted_keys");
}

export const validatorConfig = configured(["key", "trusted", "trusted_keys"], (values, settings) => ({
  identity: identityIn(values, settings),
  trusted: trustedIn(values, settings),
}));

export const requestConfig = configured(
  ["key", "trusted", "trusted_keys", "callers", "audience", "max_age"],
  (values, settings): Gate => ({
    identity: identityIn(values, settings),
    callers: callersIn(values, settings),
    audience: text(values.audience, "audience"),
    maxAge:
      values.max_age === undefined
        ? undefined
        : maxAge(/^\s*\d+\s*$/.test(values.max_age) ? Number(values.max_age) : null, "max_age"),
  }),
);

export const responseConfig = configured(["key"], identityIn);

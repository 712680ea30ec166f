// Requests through a gateway. docs/gateway.md has the token.
import { base64 } from "@scure/base";
import type { Refusal } from "../http/admit.js";
import * as gateway from "../http/admit.js";
import type { CheckedRequest } from "../http/request.js";
import * as request from "../http/request.js";
import type { OpenedResponse } from "../http/response.js";
import * as response from "../http/response.js";
import { type Options, type Pasted, present, run, valueFields } from "./call.js";
import { unixSeconds } from "./clock.js";

export type { CheckedRequest, OpenedResponse, Refusal };

/** An HTTP request, as far as its token covers it. */
export interface HttpRequest {
  /** The name that the service has configured, such as "shop". */
  audience: string;
  method: string;
  /** The path and the query, exactly as they are sent. */
  target: string;
  /** Text, or any bytes if the request is not sealed. */
  body?: string | Uint8Array;
  /** Unix seconds. Unless given, it is this machine's time. */
  now?: number;
}

function requestValues({ body, now = unixSeconds(), ...rest }: HttpRequest): ReturnType<typeof valueFields> {
  const fields = { ...rest, now, ...(body instanceof Uint8Array ? { body_base64: base64.encode(body) } : { body }) };
  return valueFields(fields, ...Object.keys(fields));
}

/**
 * Makes the token for one request. It goes in the header `x-gxt-token`, or is the whole body if `sealed` is true.
 *
 * @param key The caller's private key.
 * @param idCard The gateway's card.
 * @param http The request as it will be sent.
 * @param options The limit on a token's size.
 * @returns A message, `gxm:…`.
 * @throws `too large` if a header's token would pass 8 kB, or a sealed body about 32 kB.
 */
export function makeRequest(
  key: Pasted,
  idCard: Pasted,
  http: HttpRequest & { sealed?: boolean },
  options?: Options,
): string {
  return run(request.makeRequest, { key, id_card: idCard }, requestValues(http), options);
}

/**
 * Checks a request at the gateway. Afterwards, store its `id` until `expires`, and refuse an id that is stored already.
 *
 * @param key The gateway's private key.
 * @param token The header's value, or the body of a sealed request.
 * @param http The request as it arrived. `callers` lists keys of 128 hex digits, and `max_age` is 300 unless given.
 * @param options The limit on a token's size.
 * @returns Who called, and the real body of a sealed request.
 * @throws `wrong sender`, `expired` or `wrong request`, or the fault of a damaged token.
 */
export function checkRequest(
  key: Pasted,
  token: string,
  http: HttpRequest & { callers: readonly string[] | "anyone"; max_age?: number },
  options?: Options,
): CheckedRequest {
  return present(run(request.checkRequest, { key, token }, requestValues(http), options));
}

/**
 * Decides on a request at the gateway, wherever its token stands. Afterwards, refuse a replay, as for `checkRequest`.
 *
 * @param key The gateway's private key.
 * @param tokens Every value of the header `x-gxt-token`. With none, the body must be a sealed request.
 * @param http The request as it arrived, and the gateway's `callers` and `max_age`.
 * @param options The limit on a token's size.
 * @returns Who called, or the status and the text of a refusal.
 * @throws Only for a fault of the gateway's own, such as a bad key or list of callers.
 */
export function admitRequest(
  key: Pasted,
  tokens: readonly string[],
  http: HttpRequest & { callers: readonly string[] | "anyone"; max_age?: number },
  options?: Options,
): CheckedRequest | Refusal {
  return present(run(gateway.admitRequest, { key }, { ...requestValues(http), tokens: [...tokens] }, options));
}

/**
 * Seals the response to a sealed request. Send the token as the body, with `Cache-Control: no-store`.
 *
 * @param key The gateway's private key.
 * @param to What `checkRequest` gave.
 * @param backend The backend's status and text.
 * @param options The limit on a token's size.
 * @returns A message, `gxm:…`.
 * @throws `too large` if the body is over about 32 kB.
 */
export function sealResponse(
  key: Pasted,
  to: Pick<CheckedRequest, "caller" | "id">,
  backend: OpenedResponse,
  options?: Options,
): string {
  const values = valueFields({ status: backend.status, body: backend.body }, "status", "body");
  return run(response.sealResponse, { key, caller: to.caller, id: to.id }, values, options);
}

/**
 * Opens the response to a sealed request.
 *
 * @param key The caller's private key.
 * @param idCard The gateway's card.
 * @param id The `id` of the request's token, as `verifyMessage` gives it.
 * @param token The response's body.
 * @param options The limit on a token's size.
 * @returns The backend's status and text.
 * @throws `wrong sender` if it is not from the gateway, and `wrong request` if it answers another request.
 */
export function openResponse(
  key: Pasted,
  idCard: Pasted,
  id: string,
  token: string,
  options?: Options,
): OpenedResponse {
  return run(response.openResponse, { key, id_card: idCard, id, token }, {}, options);
}

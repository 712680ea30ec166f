import { decodeUtf8 } from "../codec/text.js";
import { prefixOf } from "../core/armor.js";
import { GxtError } from "../error.js";
import { TOKEN_HEADER } from "../http/request.js";
import type { Options, Pasted } from "./call.js";
import { makeRequest, openResponse } from "./requests.js";
import { verifyMessage } from "./tokens.js";

export interface GatewayOptions extends Options {
  /** The caller's private key. */
  key: Pasted;
  /** The gateway's card. */
  idCard: Pasted;
  /** The name that the service has configured. */
  audience: string;
  /** Encrypt each body and its response. Bodies must then be text, and the method one that takes a body. */
  sealed?: boolean;
  /** What sends the request, if not the global `fetch`. */
  fetch?: typeof fetch;
}

const STATUSES_WITHOUT_BODY = [204, 205, 304];

/**
 * Makes a `fetch` that gives each request a token of its own. It follows no redirect, since a token fits one target.
 *
 * @param gateway Who calls, and which gateway.
 * @returns A function that is used like `fetch`. The gateway's own refusals come back as ordinary responses.
 * @throws From that function: `wrong sender` or `wrong request` if a sealed request succeeds without a sealed response
 * that the gateway made for it.
 * @example
 * const call = gatewayFetch({ key, idCard: gatewayCard, audience: "leaderboard" });
 * await call("https://example.test/scores", { method: "POST", body: "1200" });
 */
export function gatewayFetch(gateway: GatewayOptions): typeof fetch {
  const { key, idCard, audience, sealed = false, fetch: send = fetch } = gateway;
  return async (input, init) => {
    const request = new Request(input, init);
    const { method, signal } = request;
    const { origin, pathname, search } = new URL(request.url);
    const target = pathname + search;
    const bytes = new Uint8Array(await request.arrayBuffer());
    const token = makeRequest(
      key,
      idCard,
      { audience, method, target, sealed, body: sealed ? textToSeal(method, bytes) : bytes },
      gateway,
    );
    const headers = new Headers(request.headers);
    headers.delete("content-length");
    if (!sealed) headers.set(TOKEN_HEADER, token);
    const body = sealed ? token : bytes.length > 0 ? bytes : undefined;
    const response = await send(origin + target, { ...init, method, signal, headers, body, redirect: "manual" });
    return sealed ? unsealed(response, verifyMessage(token, gateway).id, gateway) : response;
  };
}

function textToSeal(method: string, bytes: Uint8Array): string {
  if (method === "GET" || method === "HEAD")
    throw new GxtError(
      "invalid request",
      `a sealed request is a body, which fetch cannot send with ${method}; use POST`,
    );
  const text = decodeUtf8(bytes);
  if (text === undefined) throw new GxtError("invalid request", "a sealed request's body must be UTF-8 text");
  return text;
}

async function unsealed(response: Response, id: string, gateway: GatewayOptions): Promise<Response> {
  if (STATUSES_WITHOUT_BODY.includes(response.status)) return response;
  const token = await response.clone().text();
  if (!token.startsWith(prefixOf("Msg"))) {
    if (response.status >= 400) return response;
    throw new GxtError("wrong request", "the response to a sealed request is not sealed");
  }
  const { status, body } = openResponse(gateway.key, gateway.idCard, id, token, gateway);
  const headers = { "content-type": "text/plain; charset=utf-8" };
  return new Response(STATUSES_WITHOUT_BODY.includes(status) ? null : body, { status, headers });
}

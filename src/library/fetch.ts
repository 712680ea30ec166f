import { decodeUtf8 } from "../codec/text.js";
import { prefixOf } from "../core/armor.js";
import { GxtError } from "../error.js";
import { CHALLENGE, hasNoBody, SEALED_HEADER } from "../http/headers.js";
import { TOKEN_HEADER } from "../http/request.js";
import type { Options, Pasted } from "./call.js";
import { unixSeconds } from "./clock.js";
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

/** Enough for a clock that is set to the wrong time zone. A false Date can get no token for further ahead than this. */
const MAX_CLOCK_OFFSET = 15 * 3600;
/** A slower refusal may be of a proxy's second try, after the backend has seen the first. */
const PROMPT_SECONDS = 10;
/** Date and the token both count whole seconds, so a smaller difference says nothing of the clocks. */
const MIN_CLOCK_ERROR = 3;

/**
 * Makes a `fetch` that gives each request a token of its own. It follows no redirect, since a token fits one target.
 * If the gateway refuses a token because this machine's clock is wrong, it signs once more by the gateway's clock.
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
  let clockOffset = 0;
  return async (input, init) => {
    const request = new Request(input, init);
    const { origin, pathname, search } = new URL(request.url);
    const { method, signal, credentials, cache, integrity, keepalive, referrer, referrerPolicy } = request;
    const mode = request.mode === "navigate" ? undefined : request.mode;
    const redirect = request.redirect === "error" ? "error" : "manual";
    const kept = { method, signal, credentials, cache, integrity, keepalive, referrer, referrerPolicy, mode };
    if (sealed && integrity)
      throw new GxtError("invalid request", "a sealed response is signed already, and no integrity can match it");
    const bytes = new Uint8Array(await request.arrayBuffer());
    const signed = { audience, method, target: pathname + search, sealed };
    const signedBody = sealed ? textToSeal(method, bytes) : bytes;

    async function attempt(mayCorrectClock: boolean): Promise<Response> {
      const [sentAt, offset] = [unixSeconds(), clockOffset];
      const token = makeRequest(key, idCard, { ...signed, body: signedBody, now: sentAt + offset }, gateway);
      const headers = new Headers(request.headers);
      headers.delete("content-length");
      if (!sealed) headers.set(TOKEN_HEADER, token);
      const body = sealed ? token : bytes.length > 0 ? bytes : undefined;
      const response = await send(origin + signed.target, { ...init, ...kept, headers, body, redirect });
      const shown = mayCorrectClock ? await clockOffsetIn(response, sentAt) : undefined;
      if (shown !== undefined && Math.abs(shown - offset) >= MIN_CLOCK_ERROR) {
        clockOffset = shown;
        return attempt(false);
      }
      return sealed ? unsealed(response, verifyMessage(token, gateway).id, gateway) : response;
    }
    return attempt(true);
  };
}

/** How far the gateway's clock is ahead of this machine's, if the gateway itself has just refused a token for its time. */
async function clockOffsetIn(response: Response, sentAt: number): Promise<number | undefined> {
  const { status, headers } = response;
  const now = unixSeconds();
  // A gateway makes whatever the backend answers vary by the token.
  const isFromBackend = headers.get("vary")?.toLowerCase().includes(TOKEN_HEADER);
  if (status !== 401 || headers.get("www-authenticate") !== CHALLENGE || isFromBackend) return undefined;
  const offset = Date.parse(headers.get("date") ?? "") / 1000 - now;
  if (!(Math.abs(offset) <= MAX_CLOCK_OFFSET) || now - sentAt > PROMPT_SECONDS) return undefined;
  return (await response.clone().text()).startsWith("expired:") ? Math.round(offset) : undefined;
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
  const token = response.headers.get(SEALED_HEADER) ?? (await response.clone().text());
  if (!token.startsWith(prefixOf("Msg"))) {
    if (response.status >= 400) return response;
    throw new GxtError("wrong request", "the response to a sealed request is not sealed");
  }
  const { status, body } = openResponse(gateway.key, gateway.idCard, id, token, gateway);
  const headers = { "content-type": "text/plain; charset=utf-8" };
  return new Response(hasNoBody("POST", status) ? null : body, { status, headers });
}

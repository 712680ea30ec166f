// A gateway as middleware, around any handler that takes a Request and gives a Response.
import { concatBytes } from "../codec/bytes.js";
import { decodeUtf8 } from "../codec/text.js";
import { GxtError, unlessRefused } from "../error.js";
import { checkOrigins, corsHeaders, preflightHeaders } from "../http/cors.js";
import {
  CHALLENGE,
  forOneCaller,
  hasNoBody,
  OWN_HEADER,
  SEALED_HEADER,
  SHARED_CACHE_HEADER,
  UNSEALED_HEADER,
} from "../http/headers.js";
import { TOKEN_HEADER } from "../http/request.js";
import type { Options, Pasted } from "./call.js";
import { unixSeconds } from "./clock.js";
import { memoryStore, remember, type ReplayStore } from "./replay-store.js";
import { admitRequest, type CheckedRequest, sealResponse } from "./requests.js";

export interface GuardOptions extends Options {
  /** The gateway's private key. */
  key: Pasted;
  /** The name that callers sign for, such as "leaderboard". */
  audience: string;
  /** Keys of 128 hex digits, as `gxt trusted-key` prints them, or "anyone". */
  callers: readonly string[] | "anyone";
  /** For how many seconds a token is good: 300 unless given. */
  max_age?: number;
  /** The origins whose pages may call, such as "https://game.example". */
  origins?: readonly string[];
  /** Unless given, this process's memory. */
  store?: ReplayStore;
  /** After this many milliseconds without the store's answer, the request gets 503: 250 unless given. */
  storeTimeout?: number;
  /** The most bytes of a request's body: 65,536 unless given, and 700,000 at most. */
  maxBody?: number;
  /**
   * Is told of each refusal. Unless given, that goes to `console.warn`.
   *
   * @param line The status and the cause. It holds nothing that the caller sent.
   */
  log?(line: string): void;
}

/**
 * What a server calls for each request.
 *
 * @param request The request.
 * @param more Whatever else the server gives, such as a worker's environment.
 */
export type Handler<More extends unknown[], Result> = (request: Request, ...more: More) => Result;

/** Gateways that share a store may disagree about the time by this many seconds. */
const CLOCK_MARGIN = 60;
const MAX_BODY = 700_000;
/** More than any token can hold. */
const MAX_SEALED_RESPONSE = 131_072;
const STORE_FAULTS = { down: "is down", full: "is full", frozen: "did not answer in time" };

/**
 * Lets only signed requests reach a handler, and each of them once. The header `x-gxt-caller` then says who called.
 * A sealed request arrives opened, and its response is sealed.
 *
 * @param options The gateway's key, and whom it admits.
 * @param handler The service. It gets the server's further arguments too.
 * @returns A handler that takes the service's place.
 * @throws At once for a bad key, list of callers or origin.
 * @example
 * const serve = guardRequests({ key, audience: "leaderboard", callers: "anyone" }, (request) =>
 *   new Response(request.headers.get("x-gxt-caller")));
 */
export function guardRequests<More extends unknown[]>(
  options: GuardOptions,
  handler: Handler<More, Response | Promise<Response>>,
): Handler<More, Promise<Response>> {
  const { key, audience, callers, max_age, origins = [], maxBody = 65_536, storeTimeout = 250 } = options;
  const { store = memoryStore(), log = (line) => console.warn(line) } = options;
  const gate = { audience, callers, max_age };
  // Bad config fails here, and not at the first caller.
  admitRequest(key, [], { ...gate, method: "GET", target: "/" }, options);
  checkOrigins(origins);
  if (!(maxBody >= 0 && maxBody <= MAX_BODY)) throw new GxtError("invalid request", `maxBody must be 0 to ${MAX_BODY}`);

  function refusal(status: number, cause: string): Response {
    log(`gxt: refused with ${status}: ${cause}`);
    // With Date, a caller whose clock is wrong can sign again.
    const challenge = { "WWW-Authenticate": CHALLENGE, Date: new Date().toUTCString() };
    return ownResponse(status, `${cause}\n`, status === 401 ? challenge : {});
  }

  async function admit(request: Request, body: Uint8Array): Promise<CheckedRequest | Response> {
    const token = request.headers.get(TOKEN_HEADER);
    const target = request.url.replace(/^[^/]*\/\/[^/]*|#.*/g, "");
    const now = unixSeconds();
    const http = { ...gate, method: request.method, target, body, now };
    const checked = admitRequest(key, token === null ? [] : [token], http, options);
    if ("error" in checked) return refusal(checked.status, checked.error);
    // Last, so that no forgery takes a real request's place.
    const outcome = await remember(store, checked.id, checked.expires - now + CLOCK_MARGIN, storeTimeout);
    if (outcome === "new") return checked;
    if (outcome === "seen") return refusal(401, "replayed: this request was sent before; make a new token");
    return refusal(503, `the replay store ${STORE_FAULTS[outcome]}; try again later`);
  }

  async function sealed(response: Response, to: CheckedRequest, method: string): Promise<Response> {
    const { status } = response;
    const bytes = await readUpTo(response.body, MAX_SEALED_RESPONSE).catch(() => null);
    if (bytes === null) return refusal(502, "the backend's response was cut off");
    const isEmpty = hasNoBody(method, status);
    const body = isEmpty ? "" : bytes && decodeUtf8(bytes);
    const token = body !== undefined && unlessRefused(() => sealResponse(key, to, { status, body }, options));
    if (!token) return refusal(502, "the response cannot be sealed: it is too large, or not UTF-8 text");
    return isEmpty ? ownResponse(status, null, { [SEALED_HEADER]: token }) : ownResponse(status, token);
  }

  async function respond(request: Request, more: More, isAllowedOrigin: boolean): Promise<Response> {
    const { method, headers } = request;
    const asked = method === "OPTIONS" && !headers.has(TOKEN_HEADER) && headers.get("access-control-request-method");
    if (asked && !isAllowedOrigin) return refusal(403, "this origin is not among the gateway's origins");
    if (asked) return ownResponse(204, null, preflightHeaders(asked, headers.get("access-control-request-headers")));

    const body = await readUpTo(request.body, maxBody).catch(() => null);
    if (body === null) return refusal(400, "invalid request: the body was cut off");
    if (!body) return refusal(413, `too large: the body is over ${maxBody} bytes`);
    const checked = await admit(request, body);
    if (checked instanceof Response) return checked;
    const response = await handler(forHandler(request, checked, body), ...more);
    return checked.body === undefined ? keptFromOthers(response) : sealed(response, checked, method);
  }

  return async (request, ...more) => {
    const origin = origins.find((each) => each === request.headers.get("origin"));
    const response = await respond(request, more, origin !== undefined);
    if (origins.length === 0) return response;
    const exposed = response.headers.get("access-control-expose-headers");
    dropHeaders(response.headers, /^access-control-(allow-origin|allow-credentials|expose-headers)$/);
    for (const [name, value] of Object.entries(origin ? corsHeaders(origin) : {})) response.headers.set(name, value);
    if (origin && exposed) response.headers.append("access-control-expose-headers", exposed);
    response.headers.append("vary", "Origin");
    return response;
  };
}

function ownResponse(status: number, text: string | null, headers: Record<string, string> = {}): Response {
  const type = text !== null && { "Content-Type": "text/plain; charset=utf-8" };
  return new Response(text, { status, headers: { "Cache-Control": "no-store", ...type, ...headers } });
}

function dropHeaders(headers: Headers, pattern: RegExp): void {
  for (const name of [...headers.keys()]) if (pattern.test(name)) headers.delete(name);
}

/** Undefined if there is more than `limit`. */
async function readUpTo(stream: ReadableStream<Uint8Array> | null, limit: number): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  const reader = stream?.getReader();
  for (let size = 0, chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk))
    if ((size += chunk.length) > limit) return void reader!.cancel().catch(() => {});
  return concatBytes(...chunks);
}

function forHandler(request: Request, { caller, body: opened }: CheckedRequest, sent: Uint8Array): Request {
  const headers = new Headers(request.headers);
  dropHeaders(headers, OWN_HEADER);
  if (opened !== undefined) dropHeaders(headers, UNSEALED_HEADER);
  headers.set("x-gxt-caller", caller);
  const body = opened === undefined ? sent : new TextEncoder().encode(opened);
  const { url, method, signal } = request;
  return new Request(url, { method, signal, headers, body: body.length > 0 ? new Uint8Array(body) : null });
}

/** A copy, since the headers of a fetched response cannot be changed. */
function keptFromOthers(response: Response): Response {
  const copy = new Response(response.body, response);
  const { headers } = copy;
  dropHeaders(headers, SHARED_CACHE_HEADER);
  const changed = forOneCaller(headers.get("cache-control") ?? "", headers.get("vary") ?? "");
  for (const [name, value] of Object.entries(changed)) headers.set(name, value);
  return copy;
}

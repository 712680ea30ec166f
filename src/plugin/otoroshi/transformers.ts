// Otoroshi's two transformers, on src/http. Otoroshi lets a request through if the output has the wrong shape, so every
// refusal is exactly a `Refusal`, and every header that goes out is a string.
import { base64 } from "@scure/base";
import type { Fields } from "../../codec/deferred.js";
import { mapOf } from "../../codec/text-map.js";
import { decodeUtf8, encodeUtf8 } from "../../codec/text.js";
import type { Value } from "../../codec/value.js";
import { field, text } from "../../core/request.js";
import type { Settings } from "../../core/settings.js";
import { GxtError } from "../../error.js";
import { admit } from "../../http/admit.js";
import { callerKeys, wrongRequest } from "../../http/claims.js";
import {
  CHALLENGE,
  forOneCaller,
  hasNoBody,
  OWN_HEADER,
  SEALED_HEADER,
  SHARED_CACHE_HEADER,
  UNSEALED_HEADER,
} from "../../http/headers.js";
import { httpStatus, seal } from "../../http/response.js";
import { unixSeconds } from "../clocks.js";
import { requestConfig, responseConfig } from "./config.js";
import { bodyOf, type Headers, headersOf, partOf, readContext, tokensIn } from "./context.js";

interface Refusal {
  error: true;
  status: number;
  headers: Map<string, string>;
  body_str: string;
}

/** The map in `attrs` that carries a sealed request's caller and id to the response's transformer. */
const SHARED = "otoroshi.core.ElCtx";
const [CALLER, ID] = ["gxt_caller", "gxt_id"];
const YEAR_2026 = 1_767_225_600;
/** Under HTTP/2, Otoroshi's `uri` begins with the scheme and the host. */
const ORIGIN = /^https?:\/\/[^/?]*/i;
/** With none of these, a cache has no time for which to keep a response. */
const CACHING_HEADER = /^(cache-control|expires|last-modified|etag)$/i;

function textHeaders(body: string): Map<string, string> {
  const length = String(encodeUtf8(body).length);
  return new Map(
    Object.entries({
      "Content-Type": "text/plain; charset=utf-8",
      "Content-Length": length,
      "Cache-Control": "no-store",
    }),
  );
}

function refusal(status: number, cause: string): Refusal {
  const headers = textHeaders(cause);
  if (status === 401) headers.set("WWW-Authenticate", CHALLENGE);
  return { error: true, status, headers, body_str: cause };
}

function orRefusal(statusFor: (error: GxtError) => number, transform: () => object): object {
  try {
    return transform();
  } catch (error) {
    if (!(error instanceof GxtError)) throw error;
    return refusal(statusFor(error), error.message);
  }
}

const stringsOf = (entries: Headers): Headers => entries.filter(([, value]) => typeof value === "string");

function sharedIn(context: Fields): Map<string, Value> {
  const [shared] = partOf(context, "attrs", [SHARED.toLowerCase()]).values();
  return shared instanceof Map ? shared : new Map();
}

export function transformRequest(settings: Settings): object {
  const gate = requestConfig(settings);
  const now = unixSeconds();
  if (now < YEAR_2026) return refusal(500, "invalid request: the gateway's clock is before 2026; give the plugin WASI");
  return orRefusal(
    ({ code }) => (code === "too large" ? 413 : 401),
    () => {
      const context = readContext(["request", "otoroshi_request", "request_body_bytes", "attrs"], settings);
      const request = partOf(context, "request", ["method", "uri", "headers"]);
      const body = bodyOf(context, "request_body_bytes");
      const [method, uri] = ["method", "uri"].map((name) => text(field(request, name), `request.${name}`));
      const target = ORIGIN.test(uri) ? uri.replace(ORIGIN, "").replace(/^(?!\/)/, "/") : uri;
      const checked = admit(tokensIn(headersOf(request)), { method, target, body, now }, gate, settings);
      if ("error" in checked) return refusal(checked.status, checked.error);
      if (checked.body === "") throw wrongRequest("Otoroshi cannot pass on an empty sealed body; send some text");
      const isSealed = checked.body !== undefined;

      const kept = stringsOf(headersOf(partOf(context, "otoroshi_request", ["headers"]))).filter(
        ([name]) => !OWN_HEADER.test(name) && !(isSealed && UNSEALED_HEADER.test(name)),
      );
      const { caller, id, expires } = checked;
      const added = { "x-gxt-caller": caller, "x-gxt-id": id, "x-gxt-expires": String(expires) };
      const headers = mapOf([...kept, ...Object.entries(added)]);
      if (checked.body === undefined) return { headers };
      const bytes = encodeUtf8(checked.body);
      headers.set("Content-Length", String(bytes.length));
      const shared = mapOf([...stringsOf([...sharedIn(context)]), [CALLER, caller], [ID, id]]);
      // Otoroshi passes over a body_str of only white space, and then takes body_base64.
      return {
        headers,
        body_str: checked.body,
        body_base64: base64.encode(bytes),
        attrs: { set: { [SHARED]: shared } },
      };
    },
  );
}

function keptFromOthers(headers: Headers): Headers {
  if (!headers.some(([name]) => CACHING_HEADER.test(name) || SHARED_CACHE_HEADER.test(name))) return headers;
  const valueOf = (wanted: string): string =>
    headers.flatMap(([name, value]) => (name.toLowerCase() === wanted ? [value] : [])).join();
  const others = headers.filter(([name]) => !/^(cache-control|vary)$/i.test(name) && !SHARED_CACHE_HEADER.test(name));
  return [...others, ...Object.entries(forOneCaller(valueOf("cache-control"), valueOf("vary")))];
}

export function transformResponse(settings: Settings): object {
  const identity = responseConfig(settings);
  return orRefusal(
    () => 502,
    () => {
      const context = readContext(["request", "otoroshi_response", "response_body_bytes", "attrs"], settings);
      const request = partOf(context, "request", ["method", "headers"]);
      const response = partOf(context, "otoroshi_response", ["status", "headers"]);
      const status = httpStatus(field(response, "status"), "otoroshi_response.status");
      const shared = sharedIn(context);
      // A request with the header was not sealed. Without it, lost attrs must not send the response in the clear.
      if (!shared.has(ID) && tokensIn(headersOf(request)).length > 0)
        return { status, headers: mapOf(keptFromOthers(stringsOf(headersOf(response)))) };

      const [caller, id] = [callerKeys(shared.get(CALLER), `attrs ${CALLER}`), text(shared.get(ID), `attrs ${ID}`)];
      const bytes = bodyOf(context, "response_body_bytes");
      const body = decodeUtf8(bytes);
      if (body === undefined) throw new GxtError("invalid request", "the response is not UTF-8, and cannot be sealed");
      const token = seal({ caller, id, status, body }, identity, settings);
      // Otoroshi keeps the backend's cookies unless the output names others.
      const sealed = { status, cookies: [] };
      if (!hasNoBody(field(request, "method"), status))
        return { ...sealed, headers: textHeaders(token), body_str: token };
      if (body !== "") throw wrongRequest("the response must have no body, and has one");
      return { ...sealed, headers: { "Cache-Control": "no-store", [SEALED_HEADER]: token } };
    },
  );
}

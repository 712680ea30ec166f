// What lets a page on another origin call through a gateway. The Fetch standard, section 3.3, has the protocol.
import { GxtError } from "../error.js";
import { SEALED_HEADER } from "./headers.js";

const PREFLIGHT_SECONDS = "600";

/** A browser sends an origin in exactly one spelling, so any other entry would never match. */
export function checkOrigins(origins: readonly string[]): void {
  const place = origins.findIndex((origin) => !/^[a-z][a-z\d+.-]*:\/\/[a-z\d.:[\]_-]+$/.test(origin));
  if (place >= 0)
    throw new GxtError("invalid request", `origins[${place}] must look like https://game.example, with no path`);
}

/** For every response to an allowed origin. The client reads the exposed headers to correct its clock and to unseal. */
export function corsHeaders(origin: string): Record<string, string> {
  return {
    "Access-Control-Allow-Origin": origin,
    "Access-Control-Allow-Credentials": "true",
    "Access-Control-Expose-Headers": `Date, Vary, WWW-Authenticate, ${SEALED_HEADER}`,
  };
}

/** An allowed origin may send any method and header, since the request itself is then checked. */
export function preflightHeaders(method: string, headers: string | null): Record<string, string> {
  return {
    "Access-Control-Allow-Methods": method,
    ...(headers && { "Access-Control-Allow-Headers": headers }),
    "Access-Control-Max-Age": PREFLIGHT_SECONDS,
  };
}

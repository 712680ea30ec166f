// The headers that a gateway changes on the way in and on the way out.
import { TOKEN_HEADER } from "./request.js";

/** A backend takes these for the gateway's word, and some servers read _ as -. */
export const OWN_HEADER = /^x[-_]gxt[-_]/i;
/** In a sealed request these describe the token, or would make the backend's answer something other than its whole text. */
export const UNSEALED_HEADER = /^(content-length|content-encoding|transfer-encoding|accept-encoding|range)$/i;
/** The WWW-Authenticate of a gateway's own 401. */
export const CHALLENGE = "GXT";
/** Where the sealed response stands if HTTP allows no body. */
export const SEALED_HEADER = "x-gxt-sealed";

export const hasNoBody = (method: unknown, status: number): boolean =>
  method === "HEAD" || status === 204 || status === 205 || status === 304;

/** A shared cache heeds these before Cache-Control. */
export const SHARED_CACHE_HEADER = /^(surrogate-control|x-accel-expires|(.+-)?cdn-cache-control)$/i;

/** The backend's Cache-Control and Vary, changed so that no cache gives one caller's response to another. */
export function forOneCaller(cacheControl = "", vary = ""): { "Cache-Control": string; Vary: string } {
  const partsOf = (value: string): string[] => value.match(/(?:[^\s,"]|"[^"]*")+/g) ?? [];
  const kept = partsOf(cacheControl).filter((part) => !/^(public|private|s-maxage)\b/i.test(part));
  return { "Cache-Control": ["private", ...kept].join(", "), Vary: [...partsOf(vary), TOKEN_HEADER].join(", ") };
}

// Serves the page with the player's own files in it. The page may then hold a private key, so its address is a secret.
import { readFileSync } from "node:fs";
import { NOT_FOUND, type Reply, serveOnLoopback } from "../window/loopback.js";

/** A profile of version 1 has no bound of its own, and the page opens files up to this size. */
const MAX_PROFILE_BYTES = 256 * 1024 * 1024;

/** The page may hand its profile back, and may still reach nothing else. */
const allowOwnAddress = (page: string): string => page.replace("default-src 'none'", "$&; connect-src 'self'");

/** Returns the page's address. The server runs until the process ends. */
export async function servePlayground(files: { token?: string; key?: string }): Promise<string> {
  const template = allowOwnAddress(readFileSync(new URL("../../lib/playground.html", import.meta.url), "utf8"));
  // The latest profile stays in memory, so that a reload or a second tab cannot answer an order again.
  const held: { state?: string; revision: number } = { revision: 0 };

  function page(): Reply {
    const json = JSON.stringify({ ...files, ...held }).replaceAll("<", "\\u003c");
    const body = template.replace(
      "<!--preload-->",
      () => `<script type="application/json" id="preload">${json}</script>`,
    );
    return { status: 200, type: "text/html; charset=utf-8", body };
  }

  /** A tab that has missed a step gets the newer profile instead. */
  function takeProfile(state: string, revision: string | undefined): Reply {
    const isCurrent = revision === String(held.revision);
    if (isCurrent) Object.assign(held, { state, revision: held.revision + 1 });
    const headers = { ETag: held.revision };
    return isCurrent
      ? { status: 204, headers }
      : { status: 200, headers, type: "text/plain; charset=utf-8", body: held.state };
  }

  const { address } = await serveOnLoopback(MAX_PROFILE_BYTES, ({ method, headers }, path, body) => {
    if (path !== "") return NOT_FOUND;
    return method === "PUT" ? takeProfile(body, headers["if-match"]) : method === "GET" ? page() : NOT_FOUND;
  });
  return address;
}

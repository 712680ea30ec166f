// Serves the playground on loopback. The page may hold a private key, so its address is a secret.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

/** The page may hand its profile back, and may still reach nothing else. */
const allowOwnAddress = (page: string): string => page.replace("default-src 'none'", "$&; connect-src 'self'");

/** Returns the page's address. The server runs until the process ends. */
export async function servePlayground(files: { token?: string; key?: string }): Promise<string> {
  const template = allowOwnAddress(readFileSync(new URL("../../lib/playground.html", import.meta.url), "utf8"));
  // The latest profile stays in memory, so that a reload or a second tab cannot answer an order again.
  const held: { state?: string; revision: number } = { revision: 0 };

  function page(): string {
    const json = JSON.stringify({ ...files, ...held }).replaceAll("<", "\\u003c");
    return template.replace("<!--preload-->", () => `<script type="application/json" id="preload">${json}</script>`);
  }

  /** A tab that has missed a step gets the newer profile instead. */
  async function takeProfile(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const state = await text(request);
    const isCurrent = request.headers["if-match"] === String(held.revision);
    if (isCurrent) Object.assign(held, { state, revision: held.revision + 1 });
    response.writeHead(isCurrent ? 204 : 200, {
      ...HEADERS,
      ETag: held.revision,
      "Content-Type": "text/plain; charset=utf-8",
    });
    response.end(isCurrent ? undefined : held.state);
  }

  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = Buffer.from(`127.0.0.1:${(server.address() as AddressInfo).port}/${randomBytes(24).toString("hex")}`);

  server.on("request", (request, response) => {
    // With the Host header in the comparison, a name that another site points at loopback gets nothing.
    const asked = Buffer.from(`${request.headers.host}${request.url}`);
    const knowsSecret = asked.length === address.length && timingSafeEqual(asked, address);
    if (knowsSecret && request.method === "PUT")
      return void takeProfile(request, response).catch(() => response.destroy());
    const allowed = knowsSecret && request.method === "GET";
    response.writeHead(allowed ? 200 : 404, {
      ...HEADERS,
      "Content-Type": `text/${allowed ? "html" : "plain"}; charset=utf-8`,
    });
    response.end(allowed ? page() : "Open the address that gxt ui printed.\n");
  });
  return `http://${address.toString()}`;
}

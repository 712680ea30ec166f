// Serves the playground on loopback. The page may hold a private key, so its address is a secret.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

/** Returns the page's address. The server runs until the process ends. */
export async function servePlayground(preload: { token?: string; key?: string }): Promise<string> {
  const template = readFileSync(new URL("../../lib/playground.html", import.meta.url), "utf8");
  // The files go inside the page, so that the page makes no request.
  const json = JSON.stringify(preload).replaceAll("<", "\\u003c");
  const page = template.replace(
    "<!--preload-->",
    () => `<script type="application/json" id="preload">${json}</script>`,
  );

  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = Buffer.from(`127.0.0.1:${(server.address() as AddressInfo).port}/${randomBytes(24).toString("hex")}`);

  server.on("request", (request, response) => {
    // With the Host header in the comparison, a name that another site points at loopback gets nothing.
    const asked = Buffer.from(`${request.headers.host}${request.url}`);
    const allowed = request.method === "GET" && asked.length === address.length && timingSafeEqual(asked, address);
    response.writeHead(allowed ? 200 : 404, {
      ...HEADERS,
      "Content-Type": `text/${allowed ? "html" : "plain"}; charset=utf-8`,
    });
    response.end(allowed ? page : "Open the address that gxt ui printed.\n");
  });
  return `http://${address.toString()}`;
}

// An HTTP server that only this machine can reach, and only whoever knows its secret address.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";

export interface Reply {
  status: number;
  type?: string;
  body?: string | Uint8Array;
  headers?: Record<string, string | number>;
}

export interface Loopback {
  /** The secret address, with no slash at its end. */
  address: string;
  close(): Promise<void>;
}

export const NOT_FOUND: Reply = {
  status: 404,
  type: "text/plain; charset=utf-8",
  body: "Open the address that you were given.\n",
};

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};
const MAX_CONNECTIONS = 32;
const PATIENCE_MS = 10_000;

export const errorReply = (status: number, error: string): Reply => ({
  status,
  type: "application/json",
  body: JSON.stringify({ error }),
});

/** `respond` gets the path below the secret address, and the body as text. */
export async function serveOnLoopback(
  maxBody: number,
  respond: (request: IncomingMessage, path: string, body: string) => Reply | Promise<Reply>,
): Promise<Loopback> {
  const limits = { headersTimeout: PATIENCE_MS, requestTimeout: PATIENCE_MS, connectionsCheckingInterval: 1000 };
  const server = createServer({ ...limits, maxHeaderSize: 16_384, requireHostHeader: false });
  server.maxConnections = MAX_CONNECTIONS;
  server.timeout = PATIENCE_MS;
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const secret = Buffer.from(`/${randomBytes(24).toString("hex")}`);

  async function replyTo(request: IncomingMessage): Promise<Reply> {
    const { url = "", headersDistinct } = request;
    const asked = Buffer.from(url).subarray(0, secret.length);
    const knowsSecret = asked.length === secret.length && timingSafeEqual(asked, secret);
    // With Host in the check, a name that another site points at loopback gets nothing.
    const isOwnOrigin = (headersDistinct.origin ?? []).every((origin) => origin === `http://${host}`);
    if (!knowsSecret || headersDistinct.host?.join() !== host || !isOwnOrigin) return NOT_FOUND;
    if (request.headers["transfer-encoding"])
      return errorReply(411, "invalid request: a body needs one Content-Length");
    if (Number(request.headers["content-length"]) > maxBody)
      return errorReply(413, "too large: the request is over the limit");
    const body = Buffer.concat(await request.toArray()).toString();
    // The client is not idle while it waits for the reply.
    request.socket.setTimeout(0);
    return respond(request, url.slice(secret.length), body);
  }

  server.on("request", (request: IncomingMessage, response) =>
    replyTo(request).then(
      ({ status, type, body, headers }) => {
        response.setTimeout(PATIENCE_MS);
        response.writeHead(status, { ...HEADERS, ...(type && { "Content-Type": type }), ...headers }).end(body);
      },
      () => response.destroy(),
    ),
  );
  return {
    address: `http://${host}${secret.toString()}`,
    close: () => new Promise((closed) => (server.close(() => closed()), server.closeAllConnections())),
  };
}

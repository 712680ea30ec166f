// A gateway of any kind on loopback, before a backend that records what reaches it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { gatewayFetch, makeRequest } from "../../src/library/index.js";
import { scratchFolder } from "../../test/support/folder.js";
import { buyer as owner, seller as caller } from "../../test/support/reference.js";
import { freePort, listening, untilListening } from "../../test/support/servers.js";

export const KEYS = caller.verificationKey + caller.encryptionKey;
export const client = (more) => gatewayFetch({ key: caller.key, idCard: owner.card, audience: "leaderboard", ...more });

/** What `send` takes, with a token for just that. */
export function signed({ method = "POST", target = "/scores?a=1", body = "12", ...more } = {}, by = caller) {
  const token = makeRequest(by.key, owner.card, { audience: "leaderboard", method, target, body, ...more });
  return more.sealed ? { method, target, body: token } : { method, target, body, headers: { "x-gxt-token": token } };
}

/** Sends exactly this, which fetch would not. */
async function sendTo(port, { method = "GET", target = "/", headers = {}, body, agent = false }) {
  const length = body === undefined ? {} : { "content-length": Buffer.byteLength(body) };
  const outgoing = request({
    host: "127.0.0.1",
    port,
    method,
    path: target,
    headers: { ...length, ...headers },
    agent,
  });
  const [response] = await once(outgoing.end(body), "response");
  return { status: response.statusCode, headers: response.headers, text: (await response.toArray()).join("") };
}

/**
 * Runs `use` on a gateway. `kind` gives its command from a folder and the settings, which are `callers`, `origins`,
 * the port of a `valkey`, a store's `capacity`, and whatever only that kind knows.
 */
export async function withGateway(kind, settings, use) {
  const folder = scratchFolder({ "gateway.gxk": owner.key, "gateway.gxi": owner.card });
  const gateway = { folder, reached: [], log: "", answer: (response) => response.end("ok") };
  const backend = await listening(
    createServer(async (incoming, response) => {
      const { method, url, headers } = incoming;
      gateway.reached.push({ method, url, headers, body: Buffer.concat(await incoming.toArray()) });
      gateway.answer(response);
    }),
  );
  const port = await freePort();
  const [program, ...args] = await kind(folder, { key: owner.key, port, backend: backend.address().port, ...settings });
  const server = spawn(program, args, { stdio: ["ignore", "inherit", "pipe"] });
  server.stderr.on("data", (chunk) => (gateway.log += chunk));
  const ended = once(server, "close");
  Object.assign(gateway, {
    pid: server.pid,
    origin: `http://127.0.0.1:${port}`,
    send: (sent) => sendTo(port, sent),
    stopBackend: () => (backend.closeAllConnections(), backend.close()),
  });
  try {
    await untilListening(port, () => server.exitCode !== null);
    return await use(gateway);
  } catch (error) {
    console.error(gateway.log.slice(-1500));
    throw error;
  } finally {
    server.kill();
    await ended;
    gateway.stopBackend();
  }
}

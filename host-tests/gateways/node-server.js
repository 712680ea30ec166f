// The library's middleware before a reverse proxy. Usage: node-server.js SETTINGS_AS_JSON
import { once } from "node:events";
import { createServer, request as send } from "node:http";
import { Readable } from "node:stream";
import { guardRequests, memoryStore } from "../../src/library/index.js";
import { askValkey } from "./valkey.js";

const { key, callers = "anyone", origins, port, backend, valkey, capacity } = JSON.parse(process.argv[2]);
const inValkey = { add: async (id, seconds) => (await askValkey(valkey, `SET gxt:${id} 1 NX EX ${seconds}`)) === "OK" };
const store = valkey ? inValkey : memoryStore(capacity);
const pairsOf = ({ headersDistinct }) =>
  Object.entries(headersDistinct).flatMap(([name, values]) => values.map((value) => [name, value]));

// Forty requests at once can keep this process busy for longer than the default.
const storeTimeout = 3000;
const serve = guardRequests(
  { key, audience: "leaderboard", callers, origins, store, storeTimeout },
  async (request) => {
    const { pathname, search } = new URL(request.url);
    const [method, headers] = [request.method, Object.fromEntries(request.headers)];
    const outgoing = send({ host: "127.0.0.1", port: backend, method, path: pathname + search, headers, agent: false });
    const [answer] = await once(outgoing.end(Buffer.from(await request.arrayBuffer())), "response");
    const body = [204, 205, 304].includes(answer.statusCode) ? null : Readable.toWeb(answer);
    return new Response(body, { status: answer.statusCode, headers: pairsOf(answer) });
  },
);

createServer(async (incoming, outgoing) => {
  const { method, url } = incoming;
  const body = ["GET", "HEAD"].includes(method) ? null : Buffer.concat(await incoming.toArray());
  const response = await serve(new Request(`http://127.0.0.1${url}`, { method, headers: pairsOf(incoming), body }));
  outgoing.writeHead(response.status, [...response.headers].flat()).end(Buffer.from(await response.arrayBuffer()));
}).listen(port, "127.0.0.1");

// Servers for tests, which listen on loopback only.
import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { setTimeout } from "node:timers/promises";

export async function listening(server = createServer()) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

export async function freePort() {
  const server = await listening();
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function untilListening(port, hasEnded = () => false) {
  for (const deadline = Date.now() + 120_000; !hasEnded() && Date.now() < deadline; await setTimeout(30)) {
    const socket = connect(port, "127.0.0.1");
    if (await once(socket, "connect").catch(() => false)) return void socket.destroy();
  }
  throw new Error("the server did not start");
}

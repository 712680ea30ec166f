// A real Valkey with the example's settings, and a client that knows just enough.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { condaPackage } from "../../scripts/release/tools.js";
import { freePort, untilListening } from "../../test/support/servers.js";

/** The first line of the reply, without its type's mark. */
export async function askValkey(port, command) {
  const socket = connect(port, "127.0.0.1");
  socket.write(`${command}\r\n`);
  const reply = String(await once(socket, "data").finally(() => socket.destroy()));
  if (reply[0] === "-") throw new Error(reply.slice(1));
  return reply.slice(1).trim();
}

export async function withValkey(use) {
  const program = join(condaPackage("valkey-server"), "bin/valkey-server");
  // In memory, since other tests' builds can hold up a write to disk for longer than a gateway waits.
  const folder = mkdtempSync(join(existsSync("/dev/shm") ? "/dev/shm" : tmpdir(), "gxt-test-"));
  const port = await freePort();
  let server, ended;
  const valkey = {
    port,
    ask: (command) => askValkey(port, command),
    signal: (name) => server.kill(name),
    kill: () => (server.kill("SIGKILL"), ended),
    async start() {
      server = spawn(program, [resolve("examples/nginx/valkey.conf"), "--port", port], {
        cwd: folder,
        stdio: "ignore",
      });
      ended = once(server, "close");
      await untilListening(port, () => server.exitCode !== null);
      while (
        await valkey.ask("PING").then(
          () => false,
          ({ message }) => /^LOADING/.test(message),
        )
      )
        await setTimeout(20);
    },
  };
  try {
    await valkey.start();
    return await use(valkey);
  } finally {
    await valkey.kill();
    rmSync(folder, { recursive: true });
  }
}

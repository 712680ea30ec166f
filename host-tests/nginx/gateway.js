// examples/nginx on real nginx, on loopback, before a backend that records what reaches it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { setTimeout } from "node:timers/promises";
import { fillPrefix, NGINX } from "../../examples/nginx/prefix.js";
import { filesOf } from "../../scripts/release/archive.js";
import { scratchFolder } from "../../test/support/folder.js";
import { unpacked } from "../harness/downloads.js";

async function listening(server = createServer()) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

async function freePort() {
  const server = await listening();
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs `use` on a gateway. `edit` changes its config. With `leaderboard`, the example's own backend stays. */
export async function withGateway({ edit = (config) => config, leaderboard = false }, use) {
  const gateway = { folder: scratchFolder(), reached: [], answer: (response) => response.end("ok") };
  const backend = await listening(
    createServer(async (incoming, response) => {
      const { method, url, headers } = incoming;
      gateway.reached.push({ method, url, headers, body: Buffer.concat(await incoming.toArray()) });
      gateway.answer(response);
    }),
  );
  const [port, backendPort] = [await freePort(), leaderboard ? await freePort() : backend.address().port];
  const configure = (config) =>
    edit(leaderboard ? config : config.replace("include leaderboard.conf;", ""))
      .replace(":8080", `:${port}`)
      .replace(":8081", `:${backendPort}`);
  chmodSync(gateway.folder.root, 0o755);
  const nginx = spawn(NGINX, fillPrefix(gateway.folder.root, filesOf(unpacked("gxt-lua")), configure));
  let log = "";
  nginx.stderr.on("data", (chunk) => (log += chunk));
  const ended = once(nginx, "close");

  Object.assign(gateway, {
    origin: `http://127.0.0.1:${port}`,
    card: gateway.folder.read("gateway.gxi"),
    workers: () => readFileSync(`/proc/${nginx.pid}/task/${nginx.pid}/children`, "utf8").trim().split(" ").map(Number),
    /** Sends exactly this, which fetch would not. */
    async send({ method = "GET", target = "/", headers = {}, body, agent = false }) {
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
    },
  });
  try {
    for (let tries = 0; !(await gateway.send({}).catch(() => false)); await setTimeout(50))
      if (++tries > 200 || nginx.exitCode !== null) throw new Error("nginx did not start");
    return await use(gateway);
  } catch (error) {
    error.message += `\n${log.slice(-2000)}`;
    throw error;
  } finally {
    nginx.kill();
    await ended;
    backend.closeAllConnections();
    backend.close();
  }
}

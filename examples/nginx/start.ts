// npm run gateway [-- --port 8080] [-- --folder DIR]: runs this example on loopback until Ctrl+C.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { nginxGateway } from "../../scripts/release/downloads.js";
import { thisPlatform } from "../../scripts/release/native.js";
import { fillPrefix, NGINX } from "./prefix.js";

/** Before any file is written, since a gateway that runs already has its library loaded from this folder. */
async function checkFree(port: number): Promise<void> {
  const server = createServer().listen(port, "127.0.0.1");
  await once(server, "listening").catch(() =>
    Promise.reject(new Error(`port ${port} is in use; choose another with --port`)),
  );
  await once(server.close(), "close");
}

try {
  const { values } = parseArgs({ options: { port: { type: "string", default: "8080" }, folder: { type: "string" } } });
  const port = Number(values.port);
  await Promise.all([port, port + 1].map(checkFree));
  const folder = values.folder ? resolve(process.env.INIT_CWD ?? ".", values.folder) : resolve(`dist/gateway-${port}`);
  console.error("Getting libgxt; the first build takes a minute or two.");
  const withPorts = (config: string): string => config.replace(/:808([01])\b/g, (_, step) => `:${port + Number(step)}`);
  const nginx = spawn(NGINX, fillPrefix(folder, await nginxGateway([thisPlatform()]), withPorts), { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => nginx.kill());

  console.log(`The gateway is starting in ${folder}. Try it from another terminal:
  npx gxt keygen -o player.gxk
  npx gxt request -k player.gxk -t ${folder}/gateway.gxi -a leaderboard -d 1200 http://127.0.0.1:${port}/scores | curl -K -`);
  [process.exitCode] = await once(nginx, "close");
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}

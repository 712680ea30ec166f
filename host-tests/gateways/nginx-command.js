// nginx on the contents of its download, with a test's settings in place of the example's.
import { chmodSync, readFileSync } from "node:fs";
import { fillPrefix, NGINX } from "../../examples/nginx/prefix.js";
import { freePort } from "../../test/support/servers.js";

const luaList = (texts) => `{ ${texts.map((text) => `"${text}"`).join(", ")} }`;

/** A kind of gateway for `withGateway`. With `leaderboard`, the example's own backend stays. `tls` is a port. */
export const nginxOn = (download) => async (folder, settings) => {
  const {
    port,
    callers,
    origins = [],
    valkey,
    password,
    capacity,
    tls,
    leaderboard,
    edit = (config) => config,
  } = settings;
  const ports = { 8080: port, 8081: leaderboard ? await freePort() : settings.backend, 8443: tls };
  const store = `valkey = { host = "127.0.0.1", port = ${valkey}, password = ${password ? `"${password}"` : "nil"} },`;
  const configure = (config) =>
    edit(config)
      .replace("include leaderboard.conf;", (line) => (leaderboard ? line : ""))
      .replace("# include tls.conf", (line) => (tls ? line.slice(2) : line))
      .replace('"anyone"', (anyone) => (callers ? luaList(callers) : anyone))
      .replace("origins = {}", `origins = ${luaList(origins)}`)
      .replace(/-- valkey = .*/, (line) => (valkey ? store : line))
      .replace("gxt_seen 32m", (line) => (capacity ? "gxt_seen 32k" : line))
      .replace(/:(8080|8081|8443)\b/g, (_, usual) => `:${ports[usual]}`);
  chmodSync(folder.root, 0o755);
  return [NGINX, ...fillPrefix(folder.root, await download(), configure)];
};

export const workersOf = ({ pid }) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").trim().split(" ").map(Number);

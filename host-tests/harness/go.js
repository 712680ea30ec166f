// bindings/go from its download, and the programs that the tests build on it.
import assert from "node:assert/strict";
import { join } from "node:path";
import { PLUGIN_PATH } from "../../test/support/plugin.js";
import { client, KEYS, withGateway } from "../gateways/gateway.js";
import { gatewayChecks } from "../gateways/suite.js";
import { unpacked } from "./downloads.js";
import { cacheFolder, run } from "./tools.js";

export function goHost() {
  const [out, download] = [cacheFolder("go"), unpacked("gxt-go")];
  const go = (folder, ...args) => ["go", "-C", folder, ...args];
  for (const folder of [download, "host-tests/go"])
    run(go(folder, "build", "-trimpath", "-buildvcs=false", "-o", out, "./..."));
  const service = (folder, { port }) => [
    join(out, "service"),
    PLUGIN_PATH,
    folder.path("gateway.gxk"),
    `127.0.0.1:${port}`,
  ];
  return {
    example: [join(out, "trade"), PLUGIN_PATH],
    relay: [join(out, "relay"), PLUGIN_PATH],
    checks: {
      "a pool, errors, every export": go(download, "test", "-trimpath", "-count=1", "."),
      "random sources": go("host-tests/go", "test", "-trimpath", "-count=1", "./random"),
      "the sample service": () =>
        withGateway(service, {}, async ({ origin, send }) => {
          assert.equal(await (await client()(origin)).text(), `hello ${KEYS}\n`);
          assert.deepEqual([(await send({})).status, (await send({ target: "/health" })).status], [401, 200]);
        }),
      ...gatewayChecks((_folder, settings) => [join(out, "gateway"), PLUGIN_PATH, JSON.stringify(settings)]),
    },
  };
}

// What a request costs a gateway: examples/nginx with one worker on loopback, and Otoroshi's request transformer.
import { readFileSync } from "node:fs";
import { Agent } from "node:http";
import { withGateway } from "../host-tests/gateways/gateway.js";
import { nginxOn, workersOf } from "../host-tests/gateways/nginx-command.js";
import { withValkey } from "../host-tests/gateways/valkey.js";
import { C_HOSTS } from "../host-tests/harness/c.js";
import { startRelay } from "../host-tests/harness/relay.js";
import { nginxGateway } from "../scripts/release/downloads.js";
import { thisPlatform } from "../scripts/release/native.js";
import { makeRequest } from "../src/library/index.js";
import { requestContext, tokenFor, TRANSFORMER_CONFIG } from "../test/support/otoroshi.js";
import { loadPlugin } from "../test/support/plugin.js";
import { buyer, fieldsOf, Player, seller, tokenOfFields } from "../test/support/reference.js";
import { randomText } from "../test/support/samples.js";
import { against, median, ms, printTable, timeOnce, timeSideBySide } from "./measure.js";

interface Gateway {
  pid: number;
  reached: unknown[];
  send(request: object): Promise<{ status: number }>;
}

const ROUNDS = 10;
const REQUESTS_IN_ROUND = 2000;

/** The time that all threads of a process have spent on a CPU. Linux counts it in ticks of 10 ms. */
function cpuMs(pid: number): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
  return 10 * (Number(user) + Number(system));
}

/** The replay store is shared memory of a fixed size, and is not in this figure. */
function ownMegabytes(pid: number): number {
  return Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))![1]) / 1000;
}

async function cpuMsEach<Input>(
  pid: number,
  inputs: Input[],
  step: (input: Input) => Promise<unknown>,
): Promise<number> {
  const before = cpuMs(pid);
  for (const input of inputs) await step(input);
  return (cpuMs(pid) - before) / inputs.length;
}

function unsignedMessage(): string {
  const fields = fieldsOf(buyer.send(seller, randomText(5300)));
  return tokenOfFields([...fields.slice(0, -1), fieldsOf(buyer.card).at(-1)]);
}

/** `shared` is the same gateway with its replay store in Valkey. */
async function nginxRows(gateway: Gateway, shared: Gateway): Promise<string[][]> {
  const [worker] = workersOf(gateway);
  const agent = new Agent({ keepAlive: true });
  const expecting =
    (status: number, from = gateway) =>
    async (token: string) => {
      const response = await from.send({ headers: { "x-gxt-token": token }, agent });
      if (response.status !== status) throw new Error(`expected ${status}, but got ${response.status}`);
    };
  const token = (): string =>
    makeRequest(seller.key, buyer.card, { audience: "leaderboard", method: "GET", target: "/" });
  // The costliest unsigned header is sound up to its signature: its id is right, and only the signature fails.
  const unsigned = unsignedMessage();
  const relay = startRelay(C_HOSTS.c().rawRelay as [string]);
  const decrypt = JSON.stringify({ message: buyer.send(seller, randomText(16)), key: seller.key });

  const [decrypts, checks, inValkey, refusals, memory]: number[][] = [[], [], [], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    const tokens = Array.from({ length: REQUESTS_IN_ROUND }, token);
    checks.push(await cpuMsEach(worker, tokens, expecting(200)));
    inValkey.push(await cpuMsEach(workersOf(shared)[0], tokens, expecting(200, shared)));
    decrypts.push(
      await cpuMsEach(relay.pid!, Array(REQUESTS_IN_ROUND).fill(decrypt), (input) =>
        relay.call("decrypt_message", input),
      ),
    );
    refusals.push(await cpuMsEach(worker, Array(200).fill(unsigned), expecting(401)));
    memory.push(ownMegabytes(worker));
    gateway.reached.length = shared.reached.length = 0;
  }
  agent.destroy();
  await relay.close();
  const inDecrypts = (times: number[]): number => median(times.map((time, round) => time / decrypts[round]));
  return [
    ["a small decrypt_message in libgxt, CPU", ms(median(decrypts))],
    ["nginx: a checked request, in those", ms(median(checks)), ...against(inDecrypts(checks), 2)],
    [
      "nginx: the same with Valkey, against its own store",
      ms(median(inValkey)),
      ...against(median(inValkey.map((time, round) => time / checks[round])), 1.5),
    ],
    [
      `nginx: an unsigned header of ${unsigned.length} B, in those`,
      ms(median(refusals)),
      ...against(inDecrypts(refusals), 10),
    ],
    [
      `nginx: the worker's MB after each ${REQUESTS_IN_ROUND} requests, and the last against the first`,
      memory.map((size) => size.toFixed(1)).join(" "),
      ...against(memory[ROUNDS - 1] / memory[0], 1.1),
    ],
  ];
}

async function transformerRows(): Promise<string[][]> {
  const plugin = await loadPlugin({ config: TRANSFORMER_CONFIG });
  const token = tokenFor({});
  const plugins = Array.from({ length: 100 }, (_, index) => ({
    plugin: `plugin.${index}`,
    enabled: true,
    config: { limit: index, names: [randomText(16), randomText(16)] },
  }));
  // Otoroshi sends the route twice, so half of the size is given.
  const contexts = [
    { id: "route", plugins: [] },
    { id: "route", plugins: plugins.slice(0, 46) },
  ].map((route) => JSON.stringify(requestContext({ token, body: undefined, route })));
  const calls = contexts.map((input) => async () => {
    if ((await plugin.json("otoroshi_transform_request", input)).error) throw new Error("the transformer refused");
  });
  const [small, large] = await timeSideBySide(Array(1000).fill(null), calls);
  const extra = contexts[1].length - contexts[0].length;
  return [
    [
      `a transformer with ${extra} B of unused route JSON, against none`,
      `${ms(large)}, ${ms(small)}`,
      ...against(large / small, 1.33),
    ],
  ];
}

async function validatorRows(): Promise<string[][]> {
  const keys = [buyer, ...Array.from({ length: 99 }, (_, index) => new Player(`${index}`))].map(
    (each) => each.verificationKey + each.encryptionKey,
  );
  const request = { request: { headers: { "x-gxt-token": buyer.send(seller, null) } } };
  const [one, hundred]: number[][] = [[], []];
  for (let round = 0; round < 25; round++) {
    for (const [times, count] of [
      [one, 1],
      [hundred, 100],
    ] as const) {
      const plugin = await loadPlugin({
        config: { key: seller.key, trusted_keys: JSON.stringify(keys.slice(0, count)) },
      });
      times.push(await timeOnce(() => plugin.call("otoroshi_validate", request)));
      await plugin.close();
    }
  }
  const figures = `${ms(median(hundred))}, ${ms(median(one))}`;
  return [
    ["a new validator's call with 100 trusted_keys, against 1", figures, ...against(median(hundred) / median(one), 2)],
  ];
}

export async function benchGateway(): Promise<void> {
  const edit = (config: string): string => config.replace("worker_processes 2", "worker_processes 1");
  const nginx = nginxOn(() => nginxGateway([thisPlatform()]));
  const underNginx: string[][] = await withValkey(({ port }: { port: number }) =>
    withGateway(nginx, { edit }, (own: Gateway) =>
      withGateway(nginx, { edit, valkey: port }, (shared: Gateway) => nginxRows(own, shared)),
    ),
  );
  const rows = [...underNginx, ...(await transformerRows()), ...(await validatorRows())];
  printTable("Gateways", ["what", "ms", "ratio", "at most", "result"], rows);
}

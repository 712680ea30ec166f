// What runs under each name of npm run test:hosts.
import { FLINK_CHECKS } from "../flink/checks.js";
import { NGINX_CHECKS } from "../gateways/nginx.js";
import { MIDDLEWARE_CHECKS } from "../gateways/suite.js";
import { LUANTI_CHECKS } from "../luanti/checks.js";
import { MINECRAFT_CHECKS } from "../minecraft/checks.js";
import { checkDownloads, checkManuals } from "./downloads.js";
import { HOSTS } from "./hosts.js";
import { runExample, runGateway, runLimits, runVectors } from "./suites.js";
import { run } from "./tools.js";

/** The names that have only checks of their own. */
const OTHERS = {
  downloads: { "sums and notices": checkDownloads, "guides, links, examples": checkManuals },
  gateway: { "under libextism": runGateway },
  nginx: NGINX_CHECKS,
  middleware: MIDDLEWARE_CHECKS,
  flink: FLINK_CHECKS,
  minecraft: MINECRAFT_CHECKS,
  luanti: LUANTI_CHECKS,
};

/** The long ones start first, and `downloads` makes what many of the others wait for. */
export const JOBS = [...new Set(["downloads", "rust", "cmake", "luanti", ...Object.keys({ ...HOSTS, ...OTHERS })])];

/** Gives a function that runs a check and adds its row. That gives what the check gives, or undefined if it fails. */
export const recordIn = (rows, host) => async (check, action) => {
  console.error(`${host}: ${check}`);
  const start = performance.now();
  const row = (result) => rows.push({ host, check, result, seconds: Math.round((performance.now() - start) / 1000) });
  try {
    const outcome = await action();
    row(typeof outcome === "string" ? `passed (${outcome})` : "passed");
    return outcome;
  } catch (error) {
    console.error(`${host}: ${check}: ${error.stack}`);
    row(`FAILED: ${error.message.split("\n")[0].slice(0, 90)}`);
  }
};

export async function runJob(name) {
  const rows = [];
  const record = recordIn(rows, name);
  const host = name in HOSTS ? await record("build", HOSTS[name]) : undefined;
  if (host) {
    await record("vectors", () => runVectors(host));
    if (!host.isBinding || host.rawRelay) await record("limits", () => runLimits(host));
    await record("a trade", () => runExample(host));
  }
  const only = new RegExp(process.env.GXT_CHECKS ?? "");
  for (const [check, how] of Object.entries({ ...host?.checks, ...OTHERS[name] }))
    if (only.test(check)) await record(check, typeof how === "function" ? how : () => void run(how));
  return { rows, host: host && { relay: host.relay, isBinding: host.isBinding } };
}

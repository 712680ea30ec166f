// npm run test:hosts -- [NAME...]
import { checkDownloads } from "./harness/downloads.js";
import { HOSTS } from "./harness/hosts.js";
import { runChain, runExample, runGateway, runLimits, runVectors } from "./harness/suites.js";
import { run } from "./harness/tools.js";
import { LUANTI_CHECKS } from "./luanti/checks.js";
import { NGINX_CHECKS } from "./nginx/checks.js";

const ALL = [...Object.keys(HOSTS), "downloads", "gateway", "nginx", "luanti"];
const names = process.argv.length > 2 ? process.argv.slice(2) : ALL;
if (names.some((name) => !ALL.includes(name))) {
  console.error(`usage: npm run test:hosts -- [${ALL.join(" ")}]`);
  process.exit(2);
}

const rows = [];

/** Adds a row to the table, and returns what `action` gives, or undefined if it fails. */
async function step(host, check, action) {
  console.error(`${host}: ${check}`);
  const start = performance.now();
  const row = (result) => rows.push({ host, check, result, seconds: Math.round((performance.now() - start) / 1000) });
  try {
    const outcome = await action();
    row(typeof outcome === "string" ? `passed (${outcome})` : "passed");
    return outcome;
  } catch (error) {
    console.error(error.message);
    row(`FAILED: ${error.message.split("\n")[0].slice(0, 90)}`);
    process.exitCode = 1;
  }
}

const built = new Map();
for (const name of names.filter((chosen) => chosen in HOSTS)) {
  const host = await step(name, "build", HOSTS[name]);
  if (!host) continue;
  built.set(name, host);
  await step(name, "vectors", () => runVectors(host));
  if (!host.isBinding || host.rawRelay) await step(name, "limits", () => runLimits(host));
  await step(name, "a trade", () => runExample(host));
  for (const [check, how] of Object.entries(host.checks ?? {}))
    await step(name, check, typeof how === "function" ? how : () => void run(how));
}
if (built.size > 1) await step(`${built.size} hosts`, "a chain of replies", () => runChain([...built.values()]));
if (names.includes("downloads")) await step("downloads", "sums and notices", checkDownloads);
if (names.includes("gateway")) await step("gateway", "under libextism", runGateway);
for (const [name, checks] of Object.entries({ nginx: NGINX_CHECKS, luanti: LUANTI_CHECKS }))
  for (const [check, how] of names.includes(name) ? Object.entries(checks) : []) await step(name, check, how);
console.table(rows);

// npm run test:hosts -- [NAME...]
import { fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { scratchFolder } from "../test/support/folder.js";
import { JOBS, recordIn } from "./harness/jobs.js";
import { runChain } from "./harness/suites.js";

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...JOBS];
if (chosen.some((name) => !JOBS.includes(name))) {
  console.error(`usage: npm run test:hosts -- [${JOBS.join(" ")}]`);
  process.exit(2);
}

// Each of these names stands for one more.
for (const [name, more] of Object.entries({ nginx: "middleware", jvm: "jvm8" }))
  if (chosen.includes(name)) chosen.push(more);
const waiting = JOBS.filter((name) => chosen.includes(name));
const [rows, hosts] = [[], []];
const env = { ...process.env, GXT_SHARED_FOLDER: scratchFolder().root };

async function keepBusy(worker) {
  const died = once(worker, "exit").then(() => []);
  for (let name; (name = waiting.shift()); ) {
    worker.send(name);
    const [done] = await Promise.race([once(worker, "message"), died]);
    if (!done) return void rows.push({ host: name, check: "all", result: "FAILED: its process ended", seconds: 0 });
    rows.push(...done.rows);
    if (done.host) hosts.push(done.host);
  }
}

// One more than there are cores, since many checks only wait for a server.
const workers = Array.from({ length: Math.min(waiting.length, availableParallelism() + 1) }, () =>
  fork(new URL("harness/worker.js", import.meta.url), { env }),
);
await Promise.all(workers.map(keepBusy));
if (hosts.length > 1) await recordIn(rows, `${hosts.length} hosts`)("a chain of replies", () => runChain(hosts));
// Only now, since a worker removes the programs that it built when it ends.
for (const worker of workers) if (worker.connected) worker.disconnect();

console.table(rows);
const failed = rows.filter(({ result }) => result.startsWith("FAILED")).length;
console.log(`hosts: ${rows.length - failed} passed, ${failed} failed`);
if (failed > 0) process.exitCode = 1;

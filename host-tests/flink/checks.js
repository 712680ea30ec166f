// examples/flink on Flink's MiniCluster.
import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { filesOf } from "../../scripts/release/archive.js";
import { makeRequest } from "../../src/library/index.js";
import { scratchFolder } from "../../test/support/folder.js";
import { PLUGIN_PATH } from "../../test/support/plugin.js";
import { buyer, recordOf, seller, stranger as service, tokenOfRecord } from "../../test/support/reference.js";
import { buildWithMaven } from "../harness/maven.js";
import { libextism, run } from "../harness/tools.js";

const [ARRIVED, EACH] = [1_790_000_000, 20];
const PLAYERS = [seller, buyer];

function report(player, body, more) {
  const request = { audience: "scores", method: "POST", target: "/scores", sealed: true, now: ARRIVED, body, ...more };
  return makeRequest(player.key, service.card, request);
}

/** Each report comes twice: the copies after all the first ones, and so after the failure, and spelt in another way. */
function lines() {
  const good = Array.from({ length: 2 * EACH }, (_, index) => report(PLAYERS[index % 2], String(1 + (index >> 1))));
  const copies = good.map((token) => tokenOfRecord(recordOf(token), "gxm:", 19));
  const bad = [
    report(seller, "9", { audience: "other" }),
    report(seller, "9", { now: 1 }),
    report(seller, "é"),
    good[0].slice(0, -9),
    "é",
  ];
  return [...good, ...bad, ...copies].map((token) => `${ARRIVED + 5} ${token}\n`).join("");
}

/** One running total for each report, and the last has every score. */
function assertCountedOnce(output) {
  const totals = output
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
  assert.equal(totals.length, 2 * EACH);
  for (const { verificationKey, encryptionKey } of PLAYERS) {
    const own = totals.filter(([caller]) => caller === verificationKey + encryptionKey).sort((a, b) => a[1] - b[1]);
    assert.deepEqual(
      own.map(([, count]) => Number(count)),
      Array.from(own, (_, index) => index + 1),
    );
    assert.deepEqual(own.at(-1).slice(1), [String(EACH), String((EACH * (EACH + 1)) / 2)]);
  }
}

let java;

function runJob(main, input) {
  java ??= buildWithMaven("examples/flink", { sources: ["host-tests/flink/FailingJob.java"] });
  const folder = scratchFolder({ "service.gxk": service.key });
  mkdirSync(folder.path("in"));
  folder.write("in/reports", lines());
  const args = [main, PLUGIN_PATH, ...["service.gxk", input, "out"].map(folder.path)];
  return {
    folder,
    output: run([...java, "-XX:TieredStopAtLevel=1", `-Djna.library.path=${libextism()}`, ...args], {
      timeout: 300_000,
    }),
  };
}

export const FLINK_CHECKS = {
  "from a folder to a folder": () =>
    assertCountedOnce(Object.values(filesOf(runJob("ScoreJob", "in").folder.path("out"))).join("")),
  "after a task has failed": () => assertCountedOnce(runJob("FailingJob", "in/reports").output),
};

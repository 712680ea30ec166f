import { spawnSync } from "node:child_process";
import { run } from "../host-tests/harness/tools.js";
import { buyer, seller } from "../test/support/reference.js";

/** Median milliseconds of the `gxt` crate by call, or undefined without cargo. */
export function timeNative(payload: string, runs: number): Record<string, number> | undefined {
  if (spawnSync("cargo", ["--version"]).error) return undefined;
  const input = JSON.stringify({ key: seller.key, id_card: buyer.card, recipient_key: buyer.key, payload, runs });
  const command = ["cargo", "run", "--quiet", "--release", "--locked", "--manifest-path", "bench/native/Cargo.toml"];
  return JSON.parse(run(command, { input })) as Record<string, number>;
}

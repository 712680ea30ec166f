// The speed targets, through plugin.wasm.
import { execFileSync } from "node:child_process";
import { loadPlugin } from "../test/support/plugin.js";
import { buyer, Player, seller } from "../test/support/reference.js";
import { randomText } from "../test/support/samples.js";
import { FIRST_CALL_PROGRAM, type Start, timeStart } from "./first-call.js";
import { measureUnit, median, ms, printTable, timeEach } from "./measure.js";
import { timeNative } from "./native.js";

const SMALL = randomText(16);

export async function benchTargets(): Promise<void> {
  const plugin = await loadPlugin();
  const units: number[] = [];
  let playerCount = 0;
  const newPlayer = (): Player => new Player(`player ${playerCount++}`);

  /** Y is measured beside each figure, since a shared machine changes speed. */
  async function time(name: string, count: number, request: () => object): Promise<number> {
    units.push(await measureUnit());
    return timeEach(
      Array.from({ length: count }, () => JSON.stringify(request())),
      (input) => plugin.call(name, input),
    );
  }
  const encrypt = (
    count: number,
    payload: string,
    to = (): Player => buyer,
    from = (): Player => seller,
  ): Promise<number> => time("encrypt_message", count, () => ({ key: from().key, id_card: to().card, payload }));
  const decrypt = (count: number, payload: string, from = (): Player => buyer): Promise<number> =>
    time("decrypt_message", count, () => ({ message: from().send(seller, payload), key: seller.key }));

  const small: [string, number, number][] = [
    ["encrypt, small payload, a peer seen before", await encrypt(300, SMALL), 6],
    ["decrypt, the same", await decrypt(300, SMALL), 7],
    ["encrypt, a new peer", await encrypt(100, SMALL, newPlayer), 14],
    ["decrypt, a new peer", await decrypt(100, SMALL, newPlayer), 14],
  ];
  const allNew = await encrypt(60, SMALL, newPlayer, newPlayer);
  const warm: Start[] = [];
  for (let run = 0; run < 9; run++) warm.push(await timeStart());
  const cold = warm.map(
    () =>
      JSON.parse(
        execFileSync(process.execPath, [...process.execArgv, FIRST_CALL_PROGRAM], { encoding: "utf8" }),
      ) as Start,
  );

  const comparisons: string[][] = [];
  const addTime = (what: string, took: number, against: number, limit: number): unknown =>
    comparisons.push(targetRow(what, `${ms(took)} ms against ${ms(against)}`, took / against, limit, "times"));

  for (const [where, starts] of [
    ["a new instance", warm],
    ["a new instance in a new process", cold],
  ] as const) {
    addTime(
      `first call on ${where}, against a new key and peer`,
      median(starts.map((start) => start.firstCall)),
      allNew,
      2,
    );
  }
  const native = timeNative(randomText(30_000), 7);
  for (const [name, measure] of Object.entries({ encrypt, decrypt })) {
    const large = await measure(10, randomText(30_000));
    addTime(`${name}, 30 kB against 3 kB`, large, await measure(30, randomText(3000)), 15);
    if (native) addTime(`${name}, 30 kB against native gxt`, large, native[`${name}_message`], 1);
  }
  const Y = median(units);
  const inUnits = small.map(([what, took, limit]) => targetRow(what, `${ms(took)} ms`, took / Y, limit, "Y"));

  printTable("Targets", ["what", "measured", "at most", "result"], [...inUnits, ...comparisons]);
  const load = (starts: Start[]): string => ms(median(starts.map((start) => start.load)));
  console.log(
    `\nY is ${Y.toFixed(2)} ms. Loading takes ${load(cold)} ms in a new process, and ${load(warm)} ms after that.`,
  );
}

function targetRow(what: string, figure: string, ratio: number, limit: number, unit: string): string[] {
  const measured = `${figure}, ${ratio.toFixed(ratio < 1 ? 2 : 1)} ${unit}`;
  return [what, measured, `${limit} ${unit}`, ratio <= limit ? "met" : "missed"];
}

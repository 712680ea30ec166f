// A tiny game with a save file, whose whole trading mod is examples/mod.ts and the one call of openWindow below.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { openWindow, type TradeWindow, type WindowOptions } from "../src/window/index.js";
import { openMod, type Save } from "./mod.js";

const CATALOG = [
  { Id: "gold", DisplayName: "Gold Coin" },
  { Id: "gem", DisplayName: "Blue Gem" },
  { Id: "potion", DisplayName: "Healing Potion" },
  { Id: "sword", DisplayName: "Iron Sword" },
];

/** `bag` is what a new save starts with. */
export async function startGame(
  name: string,
  file: string,
  bag: Save["bag"],
  more?: WindowOptions,
): Promise<TradeWindow> {
  const save = existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as Save) : { bag };
  mkdirSync(dirname(file), { recursive: true });
  // The save is replaced in one piece, so a crash leaves the old one or the new one. It holds the key, so it is private.
  function write(next: Save): void {
    writeFileSync(`${file}.new`, JSON.stringify(next), { mode: 0o600, flush: true });
    renameSync(`${file}.new`, file);
  }
  return openWindow(await openMod(name, save, write), {
    title: "Tiny Quest",
    catalog: CATALOG,
    icon: (id) => readFileSync(new URL(`icons/${id}.png`, import.meta.url)),
    ...more,
  });
}

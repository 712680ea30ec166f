// Trading between two Minecraft worlds, as their clients see it.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { newestJava } from "../../scripts/release/tools.js";
import { Trader } from "../../src/library/index.js";
import { freePort } from "../../test/support/servers.js";
import { unpacked } from "../harness/downloads.js";
import { JAR } from "../harness/jvm.js";
import { withMaven } from "../harness/maven.js";
import { run } from "../harness/tools.js";
import { withChromium } from "../harness/windows.js";
import { playing, World } from "./world.js";

const item = (name, Amount = 1, Data) => ({ Id: `minecraft:${name}`, Amount, Data });
const textOf = ({ send }) => send.join("\n");
const swordOf = (seen) => Object.keys(seen).find((kind) => kind.startsWith("diamond_sword"));
const sharp = (level, more) => ({ "minecraft:enchantments": { "minecraft:sharpness": level, ...more } });

/** Each step is taken in Chromium, and its world is killed before the player could send what it gave. */
function sellsASword(seller, buyer) {
  return withChromium(async (visit) => {
    const [sold, own] = [swordOf(await seller.sees()), swordOf(await buyer.sees())];
    assert.match(sold, /custom_name .*"seller's Edge".*, enchantments .*"level":5/);
    assert.doesNotMatch(seller.chat, /http/);
    const again = async (world) => visit((await world.restart()).url);

    const listing = await (await visit(seller.url)).post("seller's Edge", "emerald", 12);
    let [lister, bidder] = [await again(seller), await visit(buyer.url)];
    await bidder.paste(listing);
    await bidder.look("minecraft-listing");
    const bid = await bidder.bid();
    bidder = await again(buyer);
    assert.deepEqual(await buyer.sees(), { [own]: 1, emerald: 52 });

    await lister.paste(bid);
    await lister.accept();
    assert.deepEqual(await seller.sees(), { emerald: 76 });
    lister = await again(seller);
    await lister.paste(bid);
    await lister.sees("You accepted");
    await lister.press("Copy answer");
    const answer = await lister.copied();

    await bidder.paste(answer);
    await bidder.sees("accepted. You got 1 × diamond sword");
    const expected = [{ emerald: 76 }, { [own]: 1, [sold]: 1, emerald: 52 }];
    assert.deepEqual([await seller.sees(), await buyer.sees()], expected);
    bidder = await again(buyer);
    await bidder.paste(answer);
    await bidder.sees("nothing has changed");
    assert.deepEqual([await seller.sees(), await buyer.sees()], expected);
  });
}

/** A trader outside the game, who can offer anything. Gives a function that makes an order to the world's player. */
async function strangerTo(world) {
  const trader = await Trader.create({ name: "stranger" }, { have: () => "unchecked", apply() {} });
  const { id } = await trader.addContact((await world.call("list")).card);
  await world.call("add_contact", { token: trader.list().card });
  return async (Offered, Wanted = []) => ({
    token: textOf(await trader.offer(id, { Requests: [{ Id: "a", Offered, Wanted }] })),
    accept: ["a"],
  });
}

async function takesOnlySafeItems(world, order) {
  const before = await world.sees();
  const named = (name) => item("stick", 1, { "minecraft:custom_name": name });
  for (const bad of [
    ...["bedrock", "command_block", "wolf_spawn_egg", "air", "potion", "enchanted_book", "no_such_thing", "Dirt"].map(
      (name) => item(name),
    ),
    { Id: "dirt", Amount: 1 },
    { ...item("dirt"), Attributes: [{ Id: "a", Amount: 1, Kind: "Flat" }] },
    item("dirt", 1, "text"),
    ...[6, 0, -1, 1.5, "5", 2 ** 32 + 1].map((level) => item("diamond_sword", 1, sharp(level))),
    item("diamond_sword", 1, sharp(1, { "minecraft:smite": 1 })),
    item("diamond_sword", 1, sharp(1, { "minecraft:none": 1 })),
    item("stick", 1, sharp(1)),
    item("stick", 1, { "minecraft:damage": 0 }),
    item("stick", 1, { "minecraft:stored_enchantments": { "minecraft:mending": 1 } }),
    item("enchanted_book", 1, { "minecraft:stored_enchantments": { "minecraft:mending": 2 } }),
    ...[-1, 1561].map((damage) => item("diamond_sword", 1, { "minecraft:damage": damage })),
    item("diamond_sword", 1, { "minecraft:repair_cost": -1 }),
    item("diamond_sword", 1, { "minecraft:unbreakable": {} }),
    item("diamond_sword", 1, { "!minecraft:max_damage": {} }),
    item("shulker_box", 1, { "minecraft:container": [{ slot: 0, item: { id: "minecraft:bedrock", count: 1 } }] }),
    ...["a".repeat(51), "§cred", "a\nb", { text: "a", color: "red" }, { translate: "a" }].map(named),
    named({ text: "a", click_event: { action: "run_command", command: "/op stranger" } }),
  ])
    assert.match(
      (await world.call("answer", await order([item("apple"), bad]))).error ?? "",
      /does not allow/,
      JSON.stringify(bad),
    );
  const listing = { Lots: [{ Offered: [item("emerald")], Prices: [[item("bedrock")]] }] };
  assert.match((await world.call("post", { listing })).error, /does not allow/);
  assert.deepEqual(await world.sees(), before);

  const worn = {
    ...sharp(4, { "minecraft:mending": 1 }),
    "minecraft:damage": 7,
    "minecraft:repair_cost": 3,
    "minecraft:custom_name": "Ёж 😀",
  };
  const goods = [
    item("iron_sword", 2, worn),
    item("enchanted_book", 1, { "minecraft:stored_enchantments": { "minecraft:mending": 1 } }),
  ];
  assert.equal((await world.call("answer", await order(goods))).error, undefined);
  await world.leave();
  await world.join();
  assert.match(
    Object.keys(await world.sees()).join("\n"),
    /iron_sword, custom_name .*damage 7, enchantments .*repair_cost 3/,
  );
  assert.equal((await world.call("answer", await order([], goods))).error, undefined);
  assert.deepEqual(await world.sees(), before);
}

async function losesNothingWhenFull(world, order) {
  const before = await world.sees();
  const dirt = item("dirt", 34 * 64);
  assert.match((await world.call("answer", await order([item("dirt", 4_000_000_000)]))).error, /is full/);
  await world.call("answer", await order([dirt]));
  const apple = await order([item("apple")], [item("emerald")]);
  assert.match((await world.call("answer", apple)).error, /is full/);
  assert.deepEqual(await world.sees(), { ...before, dirt: dirt.Amount });
  await world.call("answer", await order([], [dirt]));

  // With a folder in the file's place, the world cannot save.
  const [file, aside] = [world.fileName, "aside"].map(world.folder.path);
  renameSync(file, aside);
  mkdirSync(`${file}/folder`, { recursive: true });
  assert.match((await world.call("answer", apple)).error, /could not save/);
  assert.deepEqual(await world.sees(), before);
  rmSync(file, { recursive: true });
  renameSync(aside, file);
  await world.call("answer", apple);
  assert.deepEqual(await world.sees(), { ...before, emerald: 63, apple: 1 });
}

/** Twenty trades follow one another, and the world is killed in the middle of one. */
async function survivesAKill(world, order) {
  const before = await world.sees();
  const orders = [];
  while (orders.length < 20) orders.push(await order([item("stick", 2)], [item("emerald")]));
  for (const each of orders.slice(0, 3)) await world.call("answer", each);
  const rest = Promise.allSettled(orders.slice(3).map((each) => world.call("answer", each)));
  await setTimeout(70);
  await world.restart();
  await rest;
  const { stick, emerald } = await world.sees();
  assert.equal(stick, 2 * (before.emerald - emerald));
  for (const each of orders) await world.call("answer", each);
  assert.deepEqual(await world.sees(), { ...before, emerald: before.emerald - 20, stick: 40 });
}

async function keepsOneOwnerForAFile(world) {
  assert.throws(() => run(world.command(0), { timeout: 120_000 }), /running already/);
  const isKicked = async (name, cause) =>
    assert.match(JSON.stringify(await once(world.connect(name), "kicked")), cause);
  await isKicked("SELLER", /in use/);
  world.folder.write("player-other.json", '{"slots": [');
  await isKicked("other", /cannot be read/);
  assert.equal(world.folder.read("player-other.json"), '{"slots": [');
  assert.doesNotMatch(world.log, /gxk:|http:/);
}

async function startsByTheGuide() {
  const [cwd, port] = [unpacked("gxt-java"), await freePort()];
  const [fetchJars, start] = readFileSync(join(cwd, "README.md"), "utf8").match(
    /(?<=^ {4})(mvn .*|java .*World\.java .*)/gm,
  );
  withMaven(() => run(["sh", "-c", fetchJars], { cwd }));
  const line = `exec ${newestJava()}/${start.replace("gxt-V.jar", JAR).replace("25565", port)}`;
  const world = new World("seller");
  try {
    await world.start(port, ["sh", "-c", line], cwd);
    assert.equal((await world.sees()).emerald, 64);
  } finally {
    await world.kill();
  }
}

export const MINECRAFT_CHECKS = {
  "from the download, by the guide": startsByTheGuide,
  "a sword for emeralds, killed at each step": () => playing(["seller", "buyer"], sellsASword),
  "unsafe items, no room, a kill, two at once": () =>
    playing(["seller"], async (world) => {
      const order = await strangerTo(world);
      for (const check of [takesOnlySafeItems, losesNothingWhenFull, survivesAKill, keepsOneOwnerForAFile])
        await check(world, order);
    }),
};

// The mod on the real server, played through its form.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { verifyMessage } from "../../src/library/index.js";
import { scratchFolder } from "../../test/support/folder.js";
import { BOARD_CHECKS } from "./board.js";
import { FAULT_CHECKS } from "./faults.js";
import { MARKET_CHECKS } from "./market.js";
import { SCREEN_CHECKS } from "./screens.js";
import { diamonds, draft, LONGER_THAN_A_SAVE_MS, playing, settleIn } from "./play.js";
import { World } from "./world.js";

/** A worn pick with a name and metadata that is not UTF-8. */
const PICK =
  'default:pick_steel 1 23456 "\\u0001description\\u0002Old \\u00c3\\u00a9 ];,\\u0003raw\\u0002\\u00ff\\u00fe\\u0003"';

/** Takes a step twice: killed before its save, when nothing may show or last, and killed after it, when all must. */
async function killedAround(world, step, afterSave) {
  const before = await world.stacks();
  await world.restart({ saves: false });
  await step();
  await setTimeout(LONGER_THAN_A_SAVE_MS);
  assert.doesNotMatch(world.form, /gxm:/);
  assert.doesNotMatch(await world.press("go_trades"), /gxm:/);
  await world.restart();
  assert.deepEqual(await world.stacks(), before);

  await step();
  const result = await afterSave();
  await world.restart();
  return result;
}

async function tradeWithKills(seller, buyer) {
  const [, card] = await Promise.all([settleIn(seller, PICK), settleIn(buyer, "default:diamond 10")]);
  const [pick] = await seller.stacks();
  assert.deepEqual([pick.wear, Object.keys(pick.meta)], [23_456, ["description", "raw"]]);

  const offer = async () => (
    await draft(seller, card, 3),
    seller.press("make"),
    seller.press("make", {}, { repeated: true })
  );
  const order = await killedAround(seller, offer, () => seller.token());
  assert.deepEqual(await seller.stacks(), []);
  await seller.openForm();
  assert.equal((await seller.press("go_trades")).match(/Waiting - /g).length, 1);
  assert.equal(await seller.token(), order);

  async function accept() {
    assert.match(await buyer.paste(`[14:01] seller: ${order}`), /item_image\[[^\]]*default:pick_steel 1 23456\]/);
    assert.match(await buyer.press("accept"), /can crash the game.*Steel Pickaxe: raw/s);
    await buyer.press("take_risk");
  }
  const answer = await killedAround(buyer, accept, () => buyer.token());
  assert.match(await buyer.paste(order), /You accepted/);
  assert.equal(await buyer.token(), answer);
  await buyer.press("accept", {}, { repeated: true });
  assert.deepEqual(await buyer.stacks(), [diamonds(7), pick]);

  const settle = () => seller.paste(answer);
  await killedAround(seller, settle, () => setTimeout(LONGER_THAN_A_SAVE_MS));
  assert.match(await seller.paste(answer), /over already/);
  assert.deepEqual(await seller.stacks(), [diamonds(3)]);

  await draft(seller, card, 50);
  await seller.press("make");
  await buyer.paste(await seller.token());
  assert.match(await buyer.press("accept"), /do not have all/);
  await buyer.press("decline");
  assert.match(await seller.paste(await buyer.token()), /declined. You got back 3 Diamond/);
  assert.deepEqual([await seller.stacks(), await buyer.stacks()], [[diamonds(3)], [diamonds(7), pick]]);
}

async function tradeWithTheCommand(world) {
  const folder = scratchFolder();
  function gxt(words, ...more) {
    const { status, stdout, stderr } = folder.gxt(`trader ${words}`, more);
    assert.equal(status, 0, stderr);
    return stdout;
  }
  const offer = (Offered, Note) =>
    gxt(
      "offer buyer --order",
      JSON.stringify({ Requests: [{ Offered, Wanted: [{ Id: "default:diamond", Amount: 1 }] }], Note }),
    );
  const card = gxt("new", "seller]button[0,0;1,1;injected;x]");
  gxt("add", await settleIn(world, "default:diamond 5", ...Array(31).fill("default:dirt 99")));
  const before = await world.stacks();

  const pick = (more) => ({ Id: "default:pick_steel", Amount: 1, ...more });
  for (const unknown of [
    { Id: "other_mod:wand]button[0,0;1,1;injected;x", Amount: 1 },
    { Id: "default:diamond 99", Amount: 1 },
    { Id: "air", Amount: 1 },
    ...[
      "return os.exit()",
      false,
      { wear: 70_000 },
      { wear: 1, more: 1 },
      { meta: { a: "\u0001" } },
      { meta: [5] },
    ].map((Data) => pick({ Data })),
    pick({ Attributes: [{ Id: "sharp", Amount: 1, Kind: "Flat" }] }),
  ]) {
    const form = await world.paste(
      offer([{ Id: "default:apple", Amount: 1 }, unknown], "\\]\u001b(c@red)\nbutton[0,0;1,1;injected;x]"),
    );
    assert.match(form, /Not known in this world/);
    assert.ok(!form.includes(";injected;") && !form.includes("\u001b(c@red)"));
    assert.match(await world.press("accept"), /does not know one of the items/);
  }
  assert.deepEqual(await world.stacks(), before);

  await world.paste(offer([{ Id: "default:apple", Amount: 150, Data: null }]));
  assert.match(await world.press("accept"), /Waiting for room: 150 Apple/);
  assert.match(gxt("settle", await world.token()), /add: 1 x "default:diamond"/);
  await world.restart();
  for (const apples of [0, 150]) {
    await world.stacks("clear");
    await world.openForm();
    await world.press("collect");
    assert.equal(
      (await world.stacks()).reduce((sum, { name, count }) => sum + (name === "default:apple" ? count : 0), 0),
      apples,
    );
  }

  await draft(world, card, 9);
  await world.press("make");
  const answer = gxt("answer --all", await world.token()).trim();
  assert.match(await world.paste(card.slice(0, 100)), /Paste the next part/);
  for (const part of answer.match(/.{1,300}/g)) await world.press("open", { pasted: part });
  assert.deepEqual((await world.stacks())[0], diamonds(9));
}

async function startsKindly(world) {
  await settleIn(world);
  await world.press("go_name");
  assert.match(await world.press("rename", { name: " " }), /;rename;/);
  await world.press("rename", { name: "singleplayer" });
  assert.match(await world.press("go_offer"), /What name/);
  assert.match(await world.press("rename", { name: "gxi:pasted" }), /;pasted;;gxi:pasted\].*What name/);
  assert.match(await world.press("rename", { name: "seller" }), /You are seller/);
  assert.equal(verifyMessage(await world.token()).payload.DisplayName, "seller");

  await world.restart({ trusted: "" });
  await world.say("/trade", /Add gxt_trade to the setting secure.trusted_mods/);
  await world.kill();
  rmSync(world.folder.path("world/worldmods/gxt_trade/lib"), { recursive: true });
  await world.start();
  await world.say("/trade", /folder lib is missing.*npm run build:luanti/);
}

export const LUANTI_CHECKS = {
  "two worlds, killed at each step": () => playing([new World("seller"), new World("buyer", "files")], tradeWithKills),
  "the command, strangers, no room": () => playing([new World("buyer")], tradeWithTheCommand),
  "first use, missing parts": () => playing([new World("buyer", null)], startsKindly),
  ...MARKET_CHECKS,
  ...BOARD_CHECKS,
  ...SCREEN_CHECKS,
  ...FAULT_CHECKS,
};

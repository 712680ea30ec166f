import assert from "node:assert/strict";
import { test } from "node:test";
import { seller } from "../support/reference.js";
import { encryptMessage } from "../../src/library/index.js";
import { join, playerAt, visit } from "./support.js";

const item = (Id, more) => ({ Id, Amount: 64, Attributes: [], ...more });
const orderFor = ({ card }, Offered, Wanted = []) =>
  encryptMessage(seller.key, card, { Requests: [{ Id: "1", Offered, Wanted }], AllOrNothing: false });

test("what counts is bold, a claim reads as one, and invisible characters show", async () => {
  const buyer = await join("buyer");
  const sharp = { Id: "sharpness", DisplayName: "luck", Amount: 5, Kind: "Flat" };
  const fakes = ["dia\u200bmond", "\u202ednomaid", "di\u0430mond", "diamond ", "diamond\n", "\u3164"];
  await buyer.paste(
    orderFor(
      buyer,
      [
        item("sword", { Description: "+5 sharpness" }),
        item("axe", { Attributes: [sharp] }),
        ...fakes.map((id) => item(id)),
        item("алмаз один"),
      ],
      [item("diamond", { DisplayName: "dirt" })],
    ),
  );
  await buyer.look("claims");
  const texts = (selector) => buyer.page.locator(`#work .sides ${selector}`).allInnerTexts();
  assert.deepEqual(
    (await texts("strong")).map((text) => text.replace("64 × ", "")),
    [
      "diamond",
      "sword",
      "axe",
      "dia[U+200B]mond",
      "[U+202E]dnomaid",
      "di\u0430[U+0430]mond",
      "diamond[U+0020]",
      "diamond[U+000A]",
      "[U+3164]",
      "алмаз один",
    ],
  );
  assert.deepEqual(await texts(".term"), ["+5 sharpness"]);
  assert.deepEqual(await texts(".claim"), ["Called dirt", "Described as +5 sharpness"]);
});

test("no two buttons share a label, and an export is remembered over a reload", async () => {
  const player = await join("seller", false);
  const labels = await player.page.getByRole("button").allInnerTexts();
  assert.deepEqual(labels, [...new Set(labels)]);
  await player.exported();
  await player.page.reload();
  await player.sees("Trading as");
  assert.equal(await player.page.locator("#banner").isVisible(), false);
  await player.paste(seller.card);
  await player.press("Only add to contacts");
  await player.sees("Changes are not saved");
  await player.page.reload();
  await player.sees("Changes are not saved");
});

test("two tabs with one file give one answer, and a merge with another device names the conflict", async () => {
  const first = await join("buyer", false);
  const [file, order] = [await first.exported(), orderFor(first, [item("sword")], [item("gold")])];
  const [second, elsewhere] = [playerAt(await first.page.context().newPage()), await visit()];
  await second.page.goto(first.page.url());
  for (const player of [second, elsewhere]) {
    await player.choose("Import profile", file);
    await player.sees("The profile is loaded");
  }
  for (const player of [first, second, elsewhere]) await player.paste(order);
  await first.accept();
  await second.decline();
  await second.sees("in another tab or with another copy");
  assert.deepEqual(await second.trades(), []);
  await second.press("Open offer");
  await second.accept();

  await elsewhere.decline();
  await elsewhere.sees("You declined");
  await first.press("You");
  await first.choose("Import profile", await elsewhere.exported());
  await first.sees("finished these trades differently");
});

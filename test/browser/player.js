// Chromium, and a player at a page in it.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";

export function launchChromium() {
  const executablePath = process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "chrome.exe"].map((name) => resolve(folder, name)))
    .find(existsSync);
  if (!executablePath)
    throw new Error("chromium is not on PATH; install it, for example with apt-get install chromium");
  return chromium.launch({ executablePath });
}

/** A player at `url`. `faults` gets each script error, policy violation, and request that goes elsewhere. */
export async function visitIn(browser, { url, faults = [], ...options }) {
  const context = await browser.newContext({
    viewport: { width: 1100, height: 760 },
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  context.setDefaultTimeout(30_000);
  const isOwn = (address) => (url.endsWith("/") ? address.startsWith(url) : address === url.split("#")[0]);
  context.on("request", (request) => isOwn(request.url()) || faults.push(`request for ${request.url()}`));
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  // The browser itself logs each refusal of a game's.
  page.on(
    "console",
    (message) => message.type() === "error" && !/^Failed to load/.test(message.text()) && faults.push(message.text()),
  );
  page.on("dialog", (dialog) => (dialog.type() === "alert" && faults.push("an alert"), dialog.accept()));
  await page.goto(url);
  return playerAt(page);
}

export function playerAt(page) {
  const idle = () => page.locator("body:not([aria-busy=true])").waitFor();
  const texts = async (selector) => (
    await idle(),
    (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim())
  );
  const player = {
    page,
    /** Each press, filled field and paste. */
    actions: 0,
    texts,
    button: (name) => page.getByRole("button", name === "Trades" ? { name: /^Trades/ } : { name, exact: true }),
    field: (label) => page.getByLabel(label).filter({ visible: true }),
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    press: async (name, place = 0) => (player.actions++, await idle(), player.button(name).nth(place).click()),
    type: (label, text, place = 0) => (player.actions++, player.field(label).nth(place).fill(text)),
    unfold: (text) => page.locator("summary", { hasText: text }).first().click(),
    trades: async () => (await player.press("Trades"), texts("#trades summary")),
    /** The items on each side of a trade in view. */
    async sides() {
      await page.locator("#work .sides").first().waitFor();
      return [(await texts("#work .give strong")).join(", "), (await texts("#work .get strong")).join(", ")];
    },

    /** Puts an item on a side: picked in a game's window, and typed in the page alone. */
    async put(side, name, amount = 1, place = 0) {
      const column = page.locator(`#work .${side}`).first();
      const isPicked = (await column.getByRole("searchbox").count()) > 0;
      if (isPicked) await column.getByRole("searchbox").nth(place).fill(name);
      await (isPicked
        ? column.locator(".tiles").nth(place).getByRole("button", { name }).first().click()
        : column.getByLabel(/^Item/).nth(place).fill(name));
      if (amount !== 1) await column.getByLabel("How many").nth(place).fill(String(amount));
      player.actions += amount === 1 ? 1 : 2;
    },
    /** Lists one item for a price, and gives the copied listing. */
    async post(goods, payment, price, stock = 1) {
      await player.press("Your listings");
      await player.press("I want to sell");
      await player.put("give", goods);
      await player.put("get", payment, price);
      await player.type("How many times", String(stock));
      await player.press("Post and copy");
      return player.copied();
    },
    async bid() {
      await player.sides();
      await player.press("Bid and copy");
      await player.sees("Send this bid");
      return player.copied();
    },
    async accept(label = "Accept") {
      await player.press(label);
      await player.press("Accept and copy the answer");
      await player.sees("You accepted");
    },
    async decline() {
      await player.press("Decline…");
      await player.press("Decline and copy the answer");
    },
    async copied() {
      await player.sees("Copied.");
      return page.evaluate(() => navigator.clipboard.readText());
    },
    /** With the keyboard, wherever the focus is. */
    async paste(text) {
      player.actions++;
      await page.bringToFront();
      await page.locator("#work > *").waitFor();
      await page.evaluate((content) => navigator.clipboard.writeText(content), text);
      await page.keyboard.press("ControlOrMeta+V");
      await idle();
    },
    async choose(button, content) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), player.press(button)]);
      await chooser.setFiles({ name: "file", mimeType: "text/plain", buffer: Buffer.from(content) });
    },
    async exported() {
      await player.press("You");
      const [download] = await Promise.all([page.waitForEvent("download"), player.press("Export profile")]);
      return readFileSync(await download.path(), "utf8");
    },
    async drop(text) {
      const dataTransfer = await page.evaluateHandle((content) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], "file"));
        return transfer;
      }, text);
      await page.dispatchEvent("main", "drop", { dataTransfer });
    },
    /** Checks the state with axe, wide and narrow. With GXT_SCREENSHOTS set to a folder, also saves pictures of it. */
    async look(name) {
      await idle();
      assert.doesNotMatch(
        await page.locator("body").innerText(),
        /\b(lots?|settle\w*|playground|base58|cbor)\b|\w\[\d+\]/i,
      );
      await page.evaluate(axe.source);
      for (const [size, width, colorScheme] of [
        ["narrow", 360, "dark"],
        ["wide", 1100, "light"],
      ]) {
        await page.setViewportSize({ width, height: 760 });
        await page.emulateMedia({ colorScheme });
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} is too wide`);
        const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
        assert.deepEqual(
          violations.map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html}`),
          [],
        );
        if (process.env.GXT_SCREENSHOTS)
          await page.screenshot({ path: resolve(process.env.GXT_SCREENSHOTS, `${name}-${size}.png`), fullPage: true });
      }
    },
  };
  return player;
}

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

export function playerAt(page) {
  const player = {
    page,
    /** Each press, filled field and paste. */
    actions: 0,
    button: (name) => page.getByRole("button", { name, exact: true }),
    field: (label) => page.getByLabel(label).filter({ visible: true }),
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    press: (name) => (player.actions++, player.button(name).click()),
    type: (label, text, place = 0) => (player.actions++, player.field(label).nth(place).fill(text)),
    trades: () => page.locator("#trades summary").allInnerTexts(),
    /** The two sides of each trade window in view, each as one line. */
    sides: async () =>
      (await page.locator("#work .sides > div").allInnerTexts()).map((text) => text.replace(/\s+/g, " ")),

    /** Every chat message that the matter in hand gives to send. */
    sent: () => page.locator("#work .send textarea").evaluateAll((parts) => parts.map(({ value }) => value).join("\n")),
    async accept() {
      await player.press("Accept");
      await player.press("Accept and copy the answer");
      await player.sees("You accepted");
    },
    async copied() {
      await player.sees("Copied.");
      return page.evaluate(() => navigator.clipboard.readText());
    },
    /** With the keyboard, wherever the focus is. */
    async paste(text) {
      player.actions++;
      await page.bringToFront();
      await page.evaluate((content) => navigator.clipboard.writeText(content), text);
      await page.keyboard.press("ControlOrMeta+V");
    },
    async open(text) {
      await player.field("Paste what").click();
      await player.paste(text);
    },
    async choose(button, content) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), player.press(button)]);
      await chooser.setFiles({ name: "file", mimeType: "text/plain", buffer: Buffer.from(content) });
    },
    async exported() {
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
      await page.evaluate(axe.source);
      for (const [size, width, colorScheme] of [
        ["narrow", 340, "dark"],
        ["wide", 1040, "light"],
      ]) {
        await page.setViewportSize({ width, height: 720 });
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

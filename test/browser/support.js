import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const executablePath = process.env.PATH.split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "chrome.exe"].map((name) => join(folder, name)))
  .find(existsSync);
if (!executablePath) throw new Error("chromium is not on PATH; install it, for example with apt-get install chromium");

export const browser = await chromium.launch({ executablePath });
const faults = [];
after(async () => {
  await browser.close();
  assert.deepEqual(faults, []);
});

/** A player at the page. Any request, script error or policy violation fails the test file. */
export async function visit({ url = pathToFileURL("lib/playground.html").href, ...options } = {}) {
  const context = await browser.newContext({
    viewport: { width: 760, height: 640 },
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  context.setDefaultTimeout(15_000);
  context.on("request", (request) => request.url() === url || faults.push(`request for ${request.url()}`));
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("dialog", (dialog) => (dialog.type() === "alert" && faults.push("an alert"), dialog.accept()));
  await page.goto(url);

  const player = {
    page,
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    field: (label) => page.getByLabel(label).filter({ visible: true }),
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),

    async copy() {
      await player.press("Copy");
      await player.sees("Copied.");
      return page.evaluate(() => navigator.clipboard.readText());
    },
    async open(token) {
      await player.press("Open");
      await player.field("Paste a message").fill(token);
      await player.press("Open token");
    },
    async choose(button, content) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), player.press(button)]);
      await chooser.setFiles({ name: "file", mimeType: "text/plain", buffer: Buffer.from(content) });
    },
    async drop(text) {
      const dataTransfer = await page.evaluateHandle((content) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], "file"));
        return transfer;
      }, text);
      await page.dispatchEvent("main", "drop", { dataTransfer });
    },
    /** Checks that the state fits the window. With GXT_SCREENSHOTS set to a folder, also saves a picture of it. */
    async look(name) {
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} is too wide`);
      if (process.env.GXT_SCREENSHOTS)
        await page.screenshot({ path: join(process.env.GXT_SCREENSHOTS, `${name}.png`), fullPage: true });
    },
  };
  return player;
}

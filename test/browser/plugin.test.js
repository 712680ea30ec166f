// plugin.wasm under the JS SDK in Chromium, where the SDK's WASI draws from Math.random.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { PLUGIN_PATH, SDKS } from "../support/plugin.js";
import { checkVector, VECTORS } from "../support/vectors.js";
import { browser } from "./support.js";

const PACKAGES = { "1.0.3": "extism-1", "2.0.0-rc13": "@extism/extism" };
const SNIPPET = readFileSync("README.md", "utf8")
  .match(/^```js\n(.*?)^```/ms)[1]
  // A page has addresses where Node has paths.
  .replace('"plugin.wasm"', 'new URL("plugin.wasm", location.href)');

const server = createServer(({ url }, response) => {
  const [, sdk, file] = url.split("/");
  const [type, body] = {
    "sdk.js": () => ["text/javascript", readFileSync(`node_modules/${PACKAGES[sdk]}/dist/browser/mod.js`)],
    "readme.js": () => ["text/javascript", `${SNIPPET}export { plugin, seller, buyer };`],
    "plugin.wasm": () => ["application/wasm", readFileSync(PLUGIN_PATH)],
  }[file]?.() ?? ["text/html", '<script type="importmap">{"imports":{"@extism/extism":"./sdk.js"}}</script>'];
  response.writeHead(200, { "Content-Type": type }).end(body);
});
await once(server.listen(0, "127.0.0.1"), "listening");
after(() => server.close());

/** Runs the README's snippet on a page whose Math.random and clocks stand still. */
async function runSnippet(sdk) {
  const page = await browser.newPage();
  await page.addInitScript(() => {
    Math.random = () => 0.5;
    Date.prototype.getTime = Date.now = performance.now = () => 1;
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/${sdk}/`);
  const [said, keys] = await Promise.all([
    page.waitForEvent("console", (message) => message.text() === "Need a sword?"),
    page.evaluate(async () => {
      window.readme = await import(new URL("readme.js", location.href));
      return [window.readme.seller, window.readme.buyer];
    }),
  ]);
  assert.equal(said.type(), "log");
  return { page, keys };
}

for (const sdk of Object.keys(SDKS)) {
  test(`SDK ${sdk}: the README's keys owe nothing to Math.random or the time`, async () => {
    const runs = [await runSnippet(sdk), await runSnippet(sdk)];
    assert.equal(new Set(runs.flatMap(({ keys }) => keys)).size, 4);
  });

  test(`SDK ${sdk}: the vectors pass`, async () => {
    const { page } = await runSnippet(sdk);
    async function call(name, bytes) {
      const { output, error } = await page.evaluate(
        ([name, base64]) =>
          window.readme.plugin
            .call(
              name,
              Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
            )
            .then(
              (result) => ({ output: result.text() }),
              ({ message }) => ({ error: message }),
            ),
        [name, bytes.toString("base64")],
      );
      if (error) throw new Error(error.replace(/^Plugin-originated error: /, ""));
      return output;
    }
    for (const vector of VECTORS) await checkVector(vector, call);
  });
}

// Installs the package as its users do, outside the checkout. Needs git and the npm registry.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { scratchFolder } from "../support/folder.js";
import { loadPlugin } from "../support/plugin.js";

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
const npm = (cwd, ...args) => run(cwd, process.execPath, process.env.npm_execpath, ...args);

function packed() {
  const { root, path } = scratchFolder();
  return path(npm(".", "pack", "--silent", "--pack-destination", root).trim().split("\n").at(-1));
}

/** A repository of the files as they are now, committed or not. */
function repository() {
  const { root, path } = scratchFolder();
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, path(file));
  run(root, "git", "init");
  run(root, "git", "add", ".");
  run(root, "git", "-c", "user.name=test", "-c", "user.email=test@example.test", "commit", "-m", "test");
  return `git+${pathToFileURL(root)}`;
}

const PROGRAM = `
import { decryptMessage, encryptMessage, GxtError, type JsonText, makeIdCard, makeKey } from "gxt-extism";
const key: string = makeKey();
const message = encryptMessage(key, makeIdCard(key, null), 2n ** 63n);
const exact: JsonText = decryptMessage(message, key, { exact: true }).payload;
try {
  // @ts-expect-error A number is no key.
  decryptMessage(message, 5);
} catch (error) {
  console.log(exact.text, error instanceof GxtError && error.code);
}
`;

for (const [name, source] of [
  ["npm pack", packed],
  ["a git URL", repository],
]) {
  test(`the package works when installed from ${name}`, async () => {
    const { root, path } = scratchFolder({ "package.json": '{"type":"module"}', "program.ts": PROGRAM });
    npm(root, "install", source());

    const gxt = (words) => npm(root, "exec", "--no", "--", "gxt", ...words.split(" "));
    for (const player of ["seller", "buyer"]) {
      gxt(`keygen -o ${player}.gxk`);
      gxt(`id ${player}.gxk -m 1 -o ${player}.gxi`);
    }
    gxt("msg -k seller.gxk -t buyer.gxi -p 42 -o message.gxm");
    assert.match(gxt("verify -f message.gxm"), /kind +: msg/);
    assert.equal(JSON.parse(gxt("decrypt -k buyer.gxk -f message.gxm --from seller.gxi -j")).payload, 42);

    const tsc = fileURLToPath(import.meta.resolve("typescript/bin/tsc"));
    run(root, process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "es2022", "program.ts");
    assert.equal(run(root, process.execPath, "program.js"), "9223372036854775808 invalid request\n");

    const exported = (file) =>
      readFileSync(run(root, process.execPath, "-p", `require.resolve("gxt-extism/${file}")`).trim());
    const plugin = await loadPlugin({ wasm: exported("plugin.wasm") });
    assert.equal((await plugin.json("verify_message", readFileSync(path("message.gxm")))).kind, "Msg");
    assert.ok(JSON.parse(exported("trade.schema.json")).definitions.TradeOrder);
    assert.match(exported("playground.html").toString(), /<title>GXT playground/);
  });
}

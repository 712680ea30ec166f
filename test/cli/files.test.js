import assert from "node:assert/strict";
import { lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { seller, verify } from "../support/reference.js";
import { fails, folder, succeeds } from "./support.js";

const posixOnly = { skip: process.platform === "win32" };

test("keygen overwrites nothing without --force, and loses no key with it", () => {
  folder.write("notes.txt", "notes");
  fails(/exists/, "keygen -o notes.txt");
  assert.equal(folder.read("notes.txt"), "notes");

  const keys = [1, 2, 3].map(() => (succeeds("keygen -o notes.txt --force"), folder.read("notes.txt")));
  assert.equal(new Set(keys.map((key) => verify(key).id)).size, 3);
  assert.deepEqual([folder.read("notes.txt.old"), folder.read("notes.txt.old2")], keys.slice(0, 2));
});

test("a key file has mode 600, also in place of a readable file", posixOnly, () => {
  folder.write("readable", "");
  for (const words of ["new.gxk", "readable --force"]) {
    succeeds(`keygen -o ${words}`);
    assert.equal(statSync(folder.path(words.split(" ")[0])).mode & 0o777, 0o600);
  }
});

test("no output replaces a private key, in whatever form the file holds it", () => {
  const forms = [
    seller.key,
    Buffer.from(`\ufeff${seller.key}\r\n`, "utf16le"),
    `${seller.seed.toString("hex").toUpperCase()}\n`,
    `my card ${seller.card}\nmy key ${seller.key.slice(0, -9)}`,
    seller.sign("gxt:", [...seller.seed], { version: 2, kind: "key" }),
  ];
  for (const content of forms) {
    folder.write("precious", content);
    fails(/holds a private key/, "id buyer.gxk -m 1 -o precious");
    assert.equal(folder.read("precious"), content.toString());
  }
  fails(/holds a private key/, "msg -k seller.gxk -t buyer.gxi -p 1 -o seller.gxk");
});

test("a link is followed, both to protect a key and to write", posixOnly, () => {
  symlinkSync("seller.gxk", folder.path("key-link"));
  fails(/holds a private key/, "id buyer.gxk -m 1 -o key-link");
  folder.write("target", "old");
  symlinkSync("target", folder.path("link"));
  succeeds("id buyer.gxk -m 1 -o link");
  assert.deepEqual([verify(folder.read("target")).payload, lstatSync(folder.path("link")).isSymbolicLink()], [1, true]);
});

test("a failure leaves the old file and no other", () => {
  folder.write("out.gxm", "old");
  const before = readdirSync(folder.root);
  fails(/^wrong kind/, "msg -k seller.gxk -t buyer.gxk -p 1 -o out.gxm");
  fails(/^cannot write missing.out: no such file/, "id seller.gxk -m 1 -o missing/out");
  fails(/^cannot read absent: no such file/, "verify -f absent");
  assert.deepEqual([folder.read("out.gxm"), readdirSync(folder.root)], ["old", before]);
});

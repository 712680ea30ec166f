import assert from "node:assert/strict";
import { test } from "node:test";
import { buyer, seller, verify } from "../support/reference.js";
import { randomText } from "../support/samples.js";
import { fails, folder, succeeds } from "./support.js";

const SEND = "msg -k seller.gxk -t buyer.gxi -p";

test("decrypt prints gxt-cli's lines", () => {
  const parent = "ab".repeat(32);
  const message = succeeds(`${SEND} {"id":18446744073709551615,"x":1.0} --parent ${parent}`);
  assert.match(message, /^gxm:\w+$/);
  const hex = (digits) => `${digits} (${digits.slice(0, 8)})`;
  assert.equal(
    succeeds("decrypt -k buyer.gxk --from seller.gxi -m -", [], message),
    `valid           : true
version         : 4
parent          : ${hex(parent)}
id              : ${hex(verify(message).id)}
verification key: ${hex(seller.verificationKey)}
encryption key  : ${hex(seller.encryptionKey)}
kind            : msg
payload:
{
  "x": 1.0,
  "id": 18446744073709551615
}
`,
  );
  assert.match(
    succeeds("decrypt --key buyer.gxk --json --msg", [message]),
    /\n {2}"payload": \{\n {4}"x": 1\.0,\n {4}"id": 18446744073709551615\n/,
  );
  fails(/^wrong sender/, "decrypt -k buyer.gxk --from stranger.gxi -m", [message]);
  fails(/^access denied/, "decrypt -k seller.gxk -m", [message]);
});

test("the deepest payload, and one that looks like an option, are printed", () => {
  for (const payload of ["[".repeat(126) + "]".repeat(126), "-5"]) {
    assert.deepEqual(
      JSON.parse(succeeds("decrypt -k buyer.gxk -j -m", [succeeds(SEND, [payload])])).payload,
      JSON.parse(payload),
    );
  }
});

test("verify hides a key's seed", () => {
  for (const flag of ["", "-j"]) {
    const output = succeeds(`verify -f seller.gxk ${flag}`);
    assert.match(output, /hidden/);
    assert.ok(!output.replace(/\s/g, "").includes([...seller.seed].slice(0, 4).join()));
  }
});

test("control characters do not reach the terminal, and the JSON stays exact", () => {
  const meta = { "\u009b2J": "\u001b]0;x\u0007\r\u007f\u202e\u2028" };
  const card = seller.sign("gxi:", meta);
  assert.doesNotMatch(succeeds("verify -m", [card]), /[^\n -~]/);
  const json = succeeds("verify -j -m", [card]);
  assert.doesNotMatch(json, /[^\n -~]/);
  assert.deepEqual(JSON.parse(json).payload, meta);
});

test("a token too long for Discord gets a warning", () => {
  assert.match(folder.gxt(SEND, [`"${randomText(1200)}"`]).stderr, /^warning: .*2,000/);
  assert.equal(folder.gxt(SEND, [`"${randomText(1000)}"`]).stderr, "");
});

test("files and standard input are read as Windows saves them", () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}\r\n`, "utf16le");
  for (const save of [utf16, (text) => utf16(text).swap16(), (text) => `\ufeff${text}\r\n`]) {
    folder.write("saved.key", save(seller.seed.toString("hex")));
    folder.write("saved.card", save(buyer.card));
    assert.deepEqual(buyer.read(succeeds("msg -k saved.key -t saved.card -p -", [], save('{\r\n"é":"😀"}'))), {
      é: "😀",
    });
  }
  fails(/save it as UTF-8/, `${SEND} -`, [], Buffer.from('"é"', "latin1"));
});

test("JSON that lost its quotes says so", () => {
  for (const json of ["{name:seller}", "'{name:seller}'", "[sword]"])
    fails(/^json error.*Windows shell/, "id seller.gxk -m", [json]);
  fails(/^json error(?!.*Windows)/, "id seller.gxk -m", ['{"name":']);
  assert.match(folder.gxt("id seller.gxk -m {name: seller}").stderr, /Windows shell/);
});

test("a key typed in the wrong place is not echoed", () => {
  for (const key of [seller.key, seller.seed.toString("hex")]) {
    for (const words of ["id -m 1", ""]) {
      const { status, stderr } = folder.gxt(words, [key]);
      assert.ok(status > 0 && !stderr.includes(key.slice(30, 50)), stderr);
    }
  }
});

test("wrong usage is exit 2; help and version are exit 0", () => {
  for (const words of ["", "nonsense", "keygen", "verify", "verify -m a -f b", "verify -m a --nonsense", "trade"]) {
    assert.equal(folder.gxt(words).status, 2, words);
  }
  assert.match(succeeds("help msg"), /--parent/);
  assert.match(succeeds("-V"), /^gxt \d+\.\d+\.\d+\n$/);
});

test("every short flag takes its value after an equals sign", () => {
  succeeds("keygen -o=equals.gxk");
  const message = succeeds('msg -k=equals.gxk -t=buyer.gxi -p="-o=x"');
  assert.equal(JSON.parse(succeeds(`decrypt -k=buyer.gxk -jm=${message}`)).payload, "-o=x");
  succeeds("id equals.gxk -m=1 -o -m=2");
  assert.equal(verify(folder.read("-m=2")).payload, 1);
});

test("trusted-key prints a card's two keys", () => {
  assert.equal(succeeds("trusted-key seller.gxi"), `${seller.verificationKey}${seller.encryptionKey}\n`);
  fails(/^wrong kind/, "trusted-key seller.gxk");
});

test("--compact shortens a message, and split cuts one for a chat", () => {
  const payload = JSON.stringify("sword ".repeat(400));
  const [plain, compact] = [SEND, SEND.replace("-p", "--compact -p")].map((words) => succeeds(words, [payload]));
  assert.ok(compact.length < 600 && plain.length > 3000);
  const pieces = succeeds("split -l 500 -m", [`look: ${plain}`])
    .trim()
    .split("\n\n");
  assert.deepEqual([pieces.join(""), pieces.length], [plain, Math.ceil(plain.length / 500)]);
  for (const text of [compact, pieces.join("\nseller, 14:01\n")])
    assert.equal(JSON.parse(succeeds("decrypt -k buyer.gxk -j -m", [text])).payload, JSON.parse(payload));
  fails(/^wrong kind/, "split -f seller.gxk");
  fails(/^invalid request: the chat limit/, "split -l many -f seller.gxi");
});

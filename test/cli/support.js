import assert from "node:assert/strict";
import { scratchFolder } from "../support/folder.js";
import { buyer, seller, stranger } from "../support/reference.js";

export const folder = scratchFolder({
  "seller.gxk": seller.key,
  "seller.gxi": seller.card,
  "buyer.gxk": buyer.key,
  "buyer.gxi": buyer.card,
  "stranger.gxi": stranger.card,
});

export function succeeds(...args) {
  const { status, stdout, stderr } = folder.gxt(...args);
  assert.equal(status, 0, stderr);
  return stdout;
}

/** Exit 1, one line on standard error, and nothing on standard output. */
export function fails(pattern, ...args) {
  const { status, stdout, stderr } = folder.gxt(...args);
  assert.deepEqual([status, stdout], [1, ""], stderr);
  assert.match(stderr, /^.+\n$/);
  assert.match(stderr, pattern);
}

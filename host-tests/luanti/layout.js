// Whether a form can be read at 1024×600, where one unit of a form is 36 pixels and a letter is about 8.
import assert from "node:assert/strict";
import { luantiTemplate } from "../../scripts/release/translations.js";

const TEXTS = luantiTemplate().split("=\n");
const [UNIT, LETTER] = [36, 8];

export function assertFits(form) {
  const [width, height] = /size\[([\d.]+),([\d.]+)\]/.exec(form).slice(1).map(Number);
  assert.ok(width * UNIT <= 0.9 * 1024 && height * UNIT <= 0.9 * 600, "the form is larger than the screen");
  for (const [, x, written] of form.matchAll(/label\[([\d.]+),[\d.]+;((?:\\.|[^\]])*)\]/g)) {
    // eslint-disable-next-line no-control-regex -- Luanti's colours begin with an escape.
    const text = written.replace(/\u001b\(c@#\w+\)/g, "").replace(/\\(.)/g, "$1");
    assert.ok(x * UNIT + text.length * LETTER <= width * UNIT, `cut off: ${text}`);
    if (/check code(:| is) /i.test(text)) assert.match(text, /( \w{4}){6}$/);
  }
  // Only a name or a list of items may be shortened, and never one of the mod's own texts.
  for (const [, start, end] of form.matchAll(/;(?:\S*\(c@#\w+\))?([^;\]]{3,})\.\.\.([^;\]\p{Cc}]+)/gu))
    assert.ok(!TEXTS.some((text) => text.startsWith(start) && text.endsWith(end)), `shortened: ${start}...${end}`);
}

/** A button's left, top, width and height. */
export function placeOf(form, name) {
  const pattern = new RegExp(`button\\[([\\d.]+),([\\d.]+);([\\d.]+),([\\d.]+);(?:[^;\\]]*;)?${name};`);
  return pattern.exec(form)?.slice(1).map(Number);
}

export const overlap = (a, b) =>
  a && b && [0, 1].every((axis) => a[axis] < b[axis] + b[axis + 2] && b[axis] < a[axis] + a[axis + 2]);

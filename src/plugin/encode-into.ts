// cbor-x writes long strings with encodeInto. Our compiler has none, and that of some releases of extism-js only throws.
// Unlike the standard method, this one needs `target` to be long enough, which cbor-x sees to.
TextEncoder.prototype.encodeInto = function (text, target) {
  const bytes = this.encode(text);
  target.set(bytes);
  return { read: text.length, written: bytes.length };
};

export {};

// The loops that the build compiles to wasm for the plugin. See README.md in this folder.
export { readDigits, writeDigits } from "./base58/radix.js";
export { readBlocks } from "./zstd/block-read.js";
export { writeFrame } from "./zstd/frame-write.js";
export { outlineJson } from "./json-outline.js";

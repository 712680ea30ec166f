export { readLeaves, writeLeaves } from "./base58-leaves.js";
export { readBlocks } from "./block-read.js";
export { writeFrame } from "./frame-write.js";

// The exports of codec/compiled.ts, compiled from the same source.
import { linked } from "./module.js";

const { functions, write, read } = linked("loops");

function compiled(run: (first: number, second: number) => number) {
  return (input: Uint8Array, first = 0, second = 0): Uint8Array => {
    try {
      write(functions.reserve(input.length), input);
      const size = run(first, second);
      return read(functions.result(), new Uint8Array(size));
    } finally {
      // Keys and plaintexts pass through here too.
      functions.wipe();
    }
  };
}

export const readBlocks = compiled(functions.readBlocks);
export const writeFrame = compiled(functions.writeFrame);
export const readDigits = compiled(functions.readDigits);
export const writeDigits = compiled(functions.writeDigits);
export const outlineJson = compiled(functions.outlineJson);

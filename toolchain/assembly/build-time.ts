// What runs only under Wizer, before the snapshot is taken.
import { free, isException, malloc, readFile, run, stringBytes, takeException, writeFile } from "./imports";

const MAX_SCRIPT: usize = 2 << 20;

/** Standard input is a script as the engine's bytecode. */
export function runStandardInput(scratch: usize): usize {
  const bytecode = malloc(MAX_SCRIPT);
  const result = orAbort(run(bytecode, readStandardInput(bytecode, scratch)));
  free(bytecode);
  return result;
}

/** Zeros take no room in the snapshot. Claims every free block, largest first, clears it, and gives them all back. */
export function zeroFreeMemory(): void {
  const heapEnd = (<usize>memory.size()) << 16;
  let claimed: usize = 0;
  for (let size: usize = 1 << 16; size >= 12; size = size > 512 ? size >> 1 : size - 4) {
    let block = malloc(size);
    for (; block < heapEnd; block = malloc(size)) {
      memory.fill(block, 0, size);
      store<usize>(block, claimed);
      claimed = block;
    }
    free(block);
  }
  while (claimed) {
    const block = claimed;
    claimed = load<usize>(block);
    store<usize>(block, 0);
    free(block);
  }
}

function readStandardInput(into: usize, scratch: usize): usize {
  let length: usize = 0;
  do {
    store<usize>(scratch, into + length);
    store<usize>(scratch, MAX_SCRIPT - length, 4);
    if (length == MAX_SCRIPT || readFile(0, scratch, 1, scratch + 8) != 0) unreachable();
    length += load<usize>(scratch, 8);
  } while (load<usize>(scratch, 8) > 0);
  return length;
}

export function orAbort(result: usize): usize {
  if (isException(result)) abortWithException();
  return result;
}

/** Fails the build with the script's own error on standard error. */
function abortWithException(): void {
  const scratch = malloc(12);
  store<usize>(scratch, stringBytes(takeException(), scratch + 4));
  writeFile(2, scratch, 1, scratch + 8);
  unreachable();
}

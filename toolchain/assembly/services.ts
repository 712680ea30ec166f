// What the prelude's `native` function does: input, output, errors, config, randomness, clocks, UTF-8 and linked modules.
import {
  blockAlloc,
  blockByte,
  blockFree,
  blockLength,
  blockWord,
  bufferBytes,
  clockTime,
  free,
  freeStringBytes,
  getConfig,
  inputByte,
  inputLength,
  inputWord,
  linkedCall,
  linkedFill,
  linkedRead,
  linkedWrite,
  malloc,
  newBuffer,
  newNumber,
  newString,
  newUndefined,
  numberOf,
  randomGet,
  setError,
  setOutput,
  storeByte,
  storeWord,
  stringBytes,
} from "./imports";
import { Service } from "./service";
import { isUtf8 } from "./utf8";

/** The UTF-8 of the error for a call that failed without setting one. It is stored at build time. */
let lastResort: usize = 0;
let lastResortLength: usize = 0;
let isErrorSet = false;

/** A host takes a failed call with no error for an empty result. If not even the last resort can be set, this traps. */
export function finishCall(status: i32): void {
  const wasErrorSet = isErrorSet;
  isErrorSet = false;
  if (status == 0 || wasErrorSet) return;
  const block = toBlock(lastResort, lastResortLength);
  if (!block || !lastResort) unreachable();
  setError(block);
}

/** `values` are the arguments of `native(service, ...)`. The result is undefined where a service cannot be done. */
export function serve(count: i32, values: usize, scratch: usize): usize {
  const service = integerAt(values, 0);
  if (service <= Service.LinkedClear) return newNumber(withLinked(service, count, values, scratch));
  if (service == Service.InputLength) return newNumber(<f64>inputLength());
  if (service == Service.Clocks) return readClocks(scratch);

  const value = load<usize>(values, 4);
  if (service == Service.Input || service == Service.Random || service >= Service.Decode) {
    const bytes = bufferBytes(value, scratch) + integerAt(values, 2);
    return withBytes(service, bytes, integerAt(values, 3));
  }
  const utf8 = stringBytes(value, scratch);
  if (!utf8) return newUndefined();
  const result = withText(service, utf8, load<usize>(scratch));
  freeStringBytes(utf8);
  return result;
}

function integerAt(values: usize, position: i32): i32 {
  return <i32>numberOf(load<usize>(values + 4 * position));
}

function withLinked(service: i32, count: i32, values: usize, scratch: usize): i32 {
  const target = integerAt(values, 1);
  if (service == Service.LinkedCall) {
    for (let at = 2; at < count; at++) store<i32>(scratch + 4 * (at - 2), integerAt(values, at));
    return linkedCall(target, scratch);
  }
  const address = integerAt(values, 2);
  const length = integerAt(values, 3);
  if (service == Service.LinkedClear) {
    linkedFill(target, address, 0, length);
    return 0;
  }
  const bytes = bufferBytes(load<usize>(values, 16), scratch) + integerAt(values, 5);
  if (service == Service.LinkedWrite) linkedWrite(target, address, bytes, length);
  else linkedRead(target, bytes, address, length);
  return 0;
}

/** WASI's real-time and monotonic clocks. One that the host lacks reads as zero. */
function readClocks(scratch: usize): usize {
  memory.fill(scratch, 0, 16);
  clockTime(0, 1, scratch);
  clockTime(1, 1, scratch + 8);
  return newBuffer(scratch, 16);
}

function withBytes(service: i32, bytes: usize, length: usize): usize {
  if (service == Service.Decode) return isUtf8(bytes, bytes + length) ? newString(bytes, length) : newUndefined();
  if (service == Service.DecodeLeniently) return newString(bytes, length);
  if (service == Service.Random) return randomGet(bytes, length) == 0 ? newNumber(0) : newUndefined();
  let at: usize = 0;
  for (; at + 8 <= length; at += 8) store<u64>(bytes + at, inputWord(at));
  // A kernel call costs the same for a byte as for a word, so the last bytes come as one word that overlaps the word before it.
  if (length >= 8) store<u64>(bytes + length - 8, inputWord(length - 8));
  else for (; at < length; at++) store<u8>(bytes + at, inputByte(at));
  return newNumber(0);
}

function withText(service: i32, utf8: usize, length: usize): usize {
  if (service == Service.Encode) return newBuffer(utf8, length);
  if (service == Service.LastResort) {
    lastResort = malloc(length);
    lastResortLength = length;
    memory.copy(lastResort, utf8, length);
    return newNumber(0);
  }
  const block = toBlock(utf8, length);
  if (!block && length > 0) return newUndefined();
  if (service == Service.Config) return configValue(block);
  if (service == Service.Output) setOutput(block, length);
  else setError(block);
  isErrorSet = service == Service.Error;
  return newNumber(0);
}

/** A missing value is the number 0. */
function configValue(key: u64): usize {
  const block = getConfig(key);
  if (!block) return newNumber(0);
  const length = <usize>blockLength(block);
  const utf8 = malloc(length + 1);
  if (!utf8) return newUndefined();
  let at: usize = 0;
  for (; at + 8 <= length; at += 8) store<u64>(utf8 + at, blockWord(block + at));
  for (; at < length; at++) store<u8>(utf8 + at, blockByte(block + at));
  blockFree(block);
  const text = newString(utf8, length);
  free(utf8);
  return text;
}

function toBlock(bytes: usize, length: usize): u64 {
  const block = blockAlloc(length);
  if (!block) return 0;
  let at: usize = 0;
  for (; at + 8 <= length; at += 8) storeWord(block + at, load<u64>(bytes + at));
  if (length >= 8) storeWord(block + length - 8, load<u64>(bytes + length - 8));
  else for (; at < length; at++) storeByte(block + at, load<u8>(bytes + at));
  return block;
}

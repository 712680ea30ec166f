// An AssemblyScript runtime that only allocates, until all that one call took is wiped and given back at once.
import { OBJECT, TOTAL_OVERHEAD } from "rt/common";

const ALIGN: usize = 15;

@lazy let top: usize = __heap_base;
@lazy let kept: usize = 0;

@global export function __new(size: usize, id: u32): usize {
  const address = (top + TOTAL_OVERHEAD + ALIGN) & ~ALIGN;
  top = address + size;
  const missing = <i32>((top + 0xffff) >> 16) - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
  const object = changetype<OBJECT>(address - TOTAL_OVERHEAD);
  object.rtId = id;
  object.rtSize = <u32>size;
  return address;
}

@global export function __renew(old: usize, size: usize): usize {
  const object = changetype<OBJECT>(old - TOTAL_OVERHEAD);
  const address = __new(size, object.rtId);
  memory.copy(address, old, min(size, object.rtSize));
  return address;
}

@global export function __link(_parent: usize, _child: usize, _many: bool): void {}

@global export function __visit(_object: usize, _cookie: u32): void {}

/** What the module's own start has allocated stays. */
@global export function beginCall(): void {
  if (kept == 0) kept = top;
}

@global export function wipeCall(): void {
  beginCall();
  memory.fill(kept, 0, top - kept);
  top = kept;
}

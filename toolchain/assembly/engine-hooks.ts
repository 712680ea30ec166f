// The engine's other `env` imports: a plugin has no time zone, interrupts, promises or modules.

export function host_get_timezone_offset(_high: i32, _low: i32): i32 {
  return 0;
}

export function host_interrupt(): i32 {
  return 0;
}

export function host_promise_rejection(_promise: usize, _reason: usize, _handled: i32): void {}

export function host_module_normalize(_base: usize, _name: usize): usize {
  return 0;
}

export function host_module_load(_name: usize, _lengthOut: usize): usize {
  return 0;
}

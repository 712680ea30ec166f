// Stands in for what the engine imports and a plugin does not need. With no real clock and no real
// randomness, the snapshot is the same on every build.

const BAD_FILE = 8;

export function clock_time_get(_clock: i32, _precision: i64, timeOut: usize): i32 {
  store<u64>(timeOut, 0);
  return 0;
}

/** Seeds only the engine's own Math.random and hash tables. crypto.getRandomValues goes to the host. */
export function random_get(bytes: usize, length: usize): i32 {
  memory.fill(bytes, 1, length);
  return 0;
}

export function fd_close(_file: i32): i32 {
  return BAD_FILE;
}

export function fd_fdstat_get(_file: i32, _statOut: usize): i32 {
  return BAD_FILE;
}

export function fd_seek(_file: i32, _offset: i64, _whence: i32, _offsetOut: usize): i32 {
  return BAD_FILE;
}

export function fd_write(_file: i32, _vectors: usize, _count: i32, _lengthOut: usize): i32 {
  return BAD_FILE;
}

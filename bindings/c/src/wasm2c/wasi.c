/* The two WASI functions that the plugin imports, on the operating system's randomness and clocks. */
#include "imports.h"

enum { SUCCESS = 0, IO_ERROR = 29, REAL_TIME = 0 };

#ifdef _WIN32
#include <bcrypt.h>

static bool fill_randomly(uint8_t *bytes, u32 size) {
  return BCryptGenRandom(NULL, bytes, size, BCRYPT_USE_SYSTEM_PREFERRED_RNG) == 0;
}

static u64 nanoseconds(u32 clock) {
  if (clock != REAL_TIME) return GetTickCount64() * 1000000;
  /* Tenths of a microsecond since 1601. */
  FILETIME now;
  GetSystemTimeAsFileTime(&now);
  return (((u64)now.dwHighDateTime << 32 | now.dwLowDateTime) - 116444736000000000ull) * 100;
}

#else
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/syscall.h>
#endif

static bool fill_randomly(uint8_t *bytes, u32 size) {
#ifdef __APPLE__
  arc4random_buf(bytes, size);
  return true;
#else
  /* glibc 2.17 has no wrapper for getrandom, and an old kernel or a sandbox may refuse the call. */
  long filled = -1;
#ifdef SYS_getrandom
  do filled = syscall(SYS_getrandom, bytes, (size_t)size, 0);
  while (filled < 0 && errno == EINTR);
#endif
  int device = filled < 0 ? open("/dev/urandom", O_RDONLY | O_CLOEXEC) : -1;
  if (device >= 0) {
    filled = read(device, bytes, size);
    close(device);
  }
  return filled == (long)size;
#endif
}

static u64 nanoseconds(u32 clock) {
  struct timespec now = {0, 0};
  clock_gettime(clock == REAL_TIME ? CLOCK_REALTIME : CLOCK_MONOTONIC, &now);
  return (u64)now.tv_sec * 1000000000 + (u64)now.tv_nsec;
}
#endif

static uint8_t *bytes_at(gxt_wasi *wasi, u32 address, u32 size) {
  if ((u64)address + size > wasi->memory->size) wasm_rt_trap(WASM_RT_TRAP_OOB);
  return wasi->memory->data + address;
}

u32 w2c_wasi__snapshot__preview1_random_get(gxt_wasi *wasi, u32 address, u32 size) {
  return fill_randomly(bytes_at(wasi, address, size), size) ? SUCCESS : IO_ERROR;
}

u32 w2c_wasi__snapshot__preview1_clock_time_get(gxt_wasi *wasi, u32 clock, u64 precision, u32 address) {
  (void)precision;
  u64 time = nanoseconds(clock);
  memcpy(bytes_at(wasi, address, sizeof time), &time, sizeof time);
  return SUCCESS;
}

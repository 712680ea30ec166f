/* How wasm2c's output and runtime are configured. The build includes this before each file of the engine. */
#ifndef GXT_WASM2C_SETTINGS_H
#define GXT_WASM2C_SETTINGS_H

#define _DEFAULT_SOURCE 1

/* Explicit checks in place of guard pages, which would need a signal handler inside the game's process. */
#define WASM_RT_USE_MMAP 0
#define WASM_RT_MEMCHECK_BOUNDS_CHECK 1
#define WASM_RT_MEMCHECK_GUARD_PAGES 0
#define WASM_RT_SKIP_SIGNAL_RECOVERY 1

/* Over twice what the deepest token needs, and small enough for the stack that system.c gives. */
#define WASM_RT_MAX_CALL_STACK_DEPTH 4000
#define WASM_RT_TRAP_HANDLER gxt_trap

/* Calls take turns, so the depth counter need not be thread-local, which would slow every wasm function. */
#define _Thread_local

#endif

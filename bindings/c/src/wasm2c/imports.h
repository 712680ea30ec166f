/* The host's side of the plugin: the Extism kernel (kernel.c) and WASI (wasi.c), under wasm2c's names. */
#ifndef GXT_IMPORTS_H
#define GXT_IMPORTS_H

#include "plugin.h"

/* The state of one call. The plugin's blocks lie in `bytes`, and an offset into it is a block's handle. */
typedef struct w2c_extism0x3Ahost0x2Fenv {
  const char *input;
  size_t input_size;
  uint8_t *bytes;
  size_t used;
  u64 output, output_size, error;
} gxt_kernel;

typedef struct w2c_wasi__snapshot__preview1 {
  wasm_rt_memory_t *memory;
} gxt_wasi;

/* Wipes and frees the blocks of the call that has ended. */
void gxt_kernel_reset(gxt_kernel *kernel);

/* The `size` bytes at `offset`. Traps if they are not inside the blocks. */
uint8_t *gxt_kernel_bytes(gxt_kernel *kernel, u64 offset, u64 size);

#define GXT_KERNEL(name) w2c_extism0x3Ahost0x2Fenv_##name
u64 GXT_KERNEL(length)(gxt_kernel *kernel, u64 block);

#endif

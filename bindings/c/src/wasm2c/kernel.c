/* The functions of the Extism kernel that the plugin imports. Every supported processor is little-endian, as wasm is. */
#include "../system.h"
#include "imports.h"

/* Above the longest output. Untouched pages of it cost no memory. */
enum { CAPACITY = 16 << 20, LENGTH_SIZE = sizeof(u64) };

void gxt_kernel_reset(gxt_kernel *kernel) {
  gxt_wipe(kernel->bytes, kernel->used);
  *kernel = (gxt_kernel){.bytes = kernel->bytes};
}

static void check_range(u64 offset, u64 size, size_t limit) {
  if (offset > limit || size > limit - offset) wasm_rt_trap(WASM_RT_TRAP_OOB);
}

uint8_t *gxt_kernel_bytes(gxt_kernel *kernel, u64 offset, u64 size) {
  check_range(offset, size, kernel->used);
  return kernel->bytes + offset;
}

static u64 word_at(const void *bytes) {
  u64 word;
  memcpy(&word, bytes, sizeof word);
  return word;
}

/* A block follows its length, so no block has the offset 0, which means failure. */
u64 GXT_KERNEL(alloc)(gxt_kernel *kernel, u64 size) {
  if (!kernel->bytes) kernel->bytes = malloc(CAPACITY);
  if (!kernel->bytes || size > CAPACITY || kernel->used + LENGTH_SIZE + size > CAPACITY) return 0;
  memcpy(kernel->bytes + kernel->used, &size, LENGTH_SIZE);
  kernel->used += LENGTH_SIZE + (size_t)size;
  return kernel->used - size;
}

/* All blocks go at the end of the call. */
void GXT_KERNEL(free)(gxt_kernel *kernel, u64 block) { (void)kernel, (void)block; }

u64 GXT_KERNEL(length)(gxt_kernel *kernel, u64 block) {
  return word_at(gxt_kernel_bytes(kernel, block - LENGTH_SIZE, LENGTH_SIZE));
}

u32 GXT_KERNEL(load_u8)(gxt_kernel *kernel, u64 offset) { return *gxt_kernel_bytes(kernel, offset, 1); }

u64 GXT_KERNEL(load_u64)(gxt_kernel *kernel, u64 offset) { return word_at(gxt_kernel_bytes(kernel, offset, 8)); }

void GXT_KERNEL(store_u8)(gxt_kernel *kernel, u64 offset, u32 byte) {
  *gxt_kernel_bytes(kernel, offset, 1) = (uint8_t)byte;
}

void GXT_KERNEL(store_u64)(gxt_kernel *kernel, u64 offset, u64 word) {
  memcpy(gxt_kernel_bytes(kernel, offset, 8), &word, 8);
}

u64 GXT_KERNEL(input_length)(gxt_kernel *kernel) { return kernel->input_size; }

u32 GXT_KERNEL(input_load_u8)(gxt_kernel *kernel, u64 offset) {
  check_range(offset, 1, kernel->input_size);
  return (uint8_t)kernel->input[offset];
}

u64 GXT_KERNEL(input_load_u64)(gxt_kernel *kernel, u64 offset) {
  check_range(offset, 8, kernel->input_size);
  return word_at(kernel->input + offset);
}

void GXT_KERNEL(output_set)(gxt_kernel *kernel, u64 block, u64 size) {
  kernel->output = block;
  kernel->output_size = size;
}

void GXT_KERNEL(error_set)(gxt_kernel *kernel, u64 block) { kernel->error = block; }

/* The bindings give the plugin no config. */
u64 GXT_KERNEL(config_get)(gxt_kernel *kernel, u64 key) { return (void)kernel, (void)key, 0; }

/* The plugin's linear memory. wasm2c's own version grows by realloc, which leaves copies of keys in freed memory. */
#include "../system.h"
#include "wasm-rt.h"

/* Reserved at once, so that the memory never moves. Untouched pages cost nothing, and hostile input takes a third. */
enum { CAPACITY = 64 << 20 };

void wasm_rt_allocate_memory(wasm_rt_memory_t *memory, uint64_t pages, uint64_t max_pages, bool is64,
                             uint32_t page_size) {
  (void)max_pages;
  uint8_t *data = calloc(CAPACITY, 1);
  *memory = (wasm_rt_memory_t){.data = data, .page_size = page_size, .max_pages = CAPACITY / page_size, .is64 = is64};
  if (!data || wasm_rt_grow_memory(memory, pages) != 0) wasm_rt_trap(WASM_RT_TRAP_EXHAUSTION);
}

uint64_t wasm_rt_grow_memory(wasm_rt_memory_t *memory, uint64_t more) {
  uint64_t before = memory->pages;
  if (more > memory->max_pages - before) return (uint64_t)-1;
  memory->pages += more;
  memory->size = memory->pages * memory->page_size;
  memory->data_end = memory->data + memory->size;
  return before;
}

void wasm_rt_free_memory(wasm_rt_memory_t *memory) {
  gxt_wipe(memory->data, (size_t)memory->size);
  free(memory->data);
}

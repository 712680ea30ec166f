/* Runs plugin.wasm as the C code that wasm2c makes of it, so that the library needs no wasm runtime. */
#include "../engine.h"

#include <stdio.h>

#include "imports.h"

static const struct export {
  const char *name;
  u32 (*run)(w2c_gxt *);
} EXPORTS[] = {
#define GXT_EXPORT(name) {#name, w2c_gxt_##name},
/* The build writes this list from the plugin. */
#include "exports.inc"
    {NULL, NULL},
};

static w2c_gxt instance;
static gxt_kernel kernel;
static gxt_wasi wasi;
static bool is_loaded;

static jmp_buf on_trap;
static wasm_rt_trap_t trap;

void gxt_trap(wasm_rt_trap_t code) {
  trap = code;
  longjmp(on_trap, 1);
}

void gxt_engine_free(void) {
  wasm2c_gxt_free(&instance);
  memset(&instance, 0, sizeof instance);
  gxt_kernel_reset(&kernel);
  free(kernel.bytes);
  kernel.bytes = NULL;
  is_loaded = false;
}

/* A trap may leave the instance in any state, so the next call gets a new one. */
static void recover(char *error) {
  snprintf(error, GXT_ERROR_SIZE, "host error: the plugin stopped: %s", wasm_rt_strerror(trap));
  gxt_engine_free();
}

bool gxt_engine_load(char error[GXT_ERROR_SIZE]) {
  if (is_loaded) return true;
  if (setjmp(on_trap)) return recover(error), false;
  wasi.memory = w2c_gxt_memory(&instance);
  wasm2c_gxt_instantiate(&instance, &kernel, &wasi);
  return is_loaded = true;
}

static char *copy_output(char *error) {
  const uint8_t *bytes = gxt_kernel_bytes(&kernel, kernel.output, kernel.output_size);
  char *output = calloc((size_t)kernel.output_size + 1, 1);
  if (!output) snprintf(error, GXT_ERROR_SIZE, "too large: out of memory");
  else if (kernel.output_size > 0) memcpy(output, bytes, (size_t)kernel.output_size);
  return output;
}

static char *copy_error(char *error) {
  if (kernel.error) {
    u64 size = GXT_KERNEL(length)(&kernel, kernel.error);
    snprintf(error, GXT_ERROR_SIZE, "%.*s", (int)size, (const char *)gxt_kernel_bytes(&kernel, kernel.error, size));
  } else {
    snprintf(error, GXT_ERROR_SIZE, "host error: the call failed");
  }
  return NULL;
}

static char *run_export(const char *name, char *error) {
  for (const struct export *export = EXPORTS; export->name; export++) {
    if (strcmp(export->name, name) == 0) return export->run(&instance) == 0 ? copy_output(error) : copy_error(error);
  }
  snprintf(error, GXT_ERROR_SIZE, "invalid request: the plugin has no export of that name");
  return NULL;
}

char *gxt_engine_call(const char *name, const char *input, char error[GXT_ERROR_SIZE]) {
  kernel.input = input;
  kernel.input_size = strlen(input);
  if (setjmp(on_trap)) return recover(error), NULL;
  char *output = run_export(name, error);
  gxt_kernel_reset(&kernel);
  return output;
}

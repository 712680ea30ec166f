/* The one plugin instance, its lock, and each thread's last error. */
#include "instance.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gxt.h"
#include "system.h"

/* Declared here because the Python package ships libextism without its header. */
typedef struct ExtismPlugin ExtismPlugin;
ExtismPlugin *extism_plugin_new(const uint8_t *wasm, uint64_t size, const void *functions, uint64_t function_count,
                                bool with_wasi, char **error);
void extism_plugin_new_error_free(char *error);
void extism_plugin_free(ExtismPlugin *plugin);
int32_t extism_plugin_call(ExtismPlugin *plugin, const char *name, const uint8_t *input, uint64_t size);
const char *extism_plugin_error(ExtismPlugin *plugin);
uint64_t extism_plugin_output_length(ExtismPlugin *plugin);
const uint8_t *extism_plugin_output_data(ExtismPlugin *plugin);

/* CMake writes these from plugin.wasm. */
extern const uint8_t gxt_plugin_wasm[];
extern const size_t gxt_plugin_wasm_size;

enum { ERROR_SIZE = 512 };

static ExtismPlugin *plugin;
static _Thread_local char last_error[ERROR_SIZE];

char *gxt_fail(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(last_error, sizeof last_error, format, arguments);
  va_end(arguments);
  return NULL;
}

const char *gxt_last_error(void) { return last_error[0] ? last_error : NULL; }

static void load(void *error) {
  char *reason = NULL;
  plugin = extism_plugin_new(gxt_plugin_wasm, gxt_plugin_wasm_size, NULL, 0, true, &reason);
  if (!plugin) snprintf(error, ERROR_SIZE, "host error: %s", reason ? reason : "the plugin did not load");
  if (reason) extism_plugin_new_error_free(reason);
}

static bool ensure_loaded(char *error) {
  if (!plugin) load(error);
  /* libextism fails if it cannot make its cache folder, and has no other switch to go without. */
  if (!plugin) gxt_run_with_empty_variable("EXTISM_CACHE_CONFIG", &(struct gxt_task){load, error});
  return plugin != NULL;
}

struct call {
  const char *name;
  const char *input;
  char *output;
  /* The calling thread's last_error. */
  char *error;
};

static void run_call(void *argument) {
  struct call *call = argument;
  if (!ensure_loaded(call->error)) return;
  if (extism_plugin_call(plugin, call->name, (const uint8_t *)call->input, strlen(call->input)) != 0) {
    const char *reason = extism_plugin_error(plugin);
    snprintf(call->error, ERROR_SIZE, "%s", reason ? reason : "host error: the call failed");
    return;
  }
  size_t length = (size_t)extism_plugin_output_length(plugin);
  call->output = calloc(length + 1, 1);
  if (call->output) memcpy(call->output, extism_plugin_output_data(plugin), length);
  snprintf(call->error, ERROR_SIZE, "%s", call->output ? "" : "too large: out of memory");
}

/* Wasm runs on the native stack, and a deeply nested token needs more of it than a game's thread may have. */
char *gxt_instance_call(const char *name, const char *input) {
  struct call call = {name, input, NULL, last_error};
  gxt_lock();
  bool ran = gxt_run_on_large_stack(&(struct gxt_task){run_call, &call});
  gxt_unlock();
  return ran ? call.output : gxt_fail("host error: no thread could be started");
}

/* A failure shows at the next call, which tries again. */
static void load_in_background(void *unused) {
  (void)unused;
  char error[ERROR_SIZE];
  gxt_lock();
  ensure_loaded(error);
  gxt_unlock();
  gxt_set_starting(false);
}

void gxt_start(void) {
  static struct gxt_task task = {load_in_background, NULL};
  gxt_set_starting(true);
  if (!gxt_run_in_background(&task)) gxt_set_starting(false);
}

void gxt_shutdown(void) {
  gxt_lock();
  if (plugin) extism_plugin_free(plugin);
  plugin = NULL;
  gxt_unlock();
}

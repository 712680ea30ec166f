/* The one plugin instance, its lock, and each thread's last error. */
#include "instance.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gxt.h"

#ifdef _WIN32
#include <windows.h>
static SRWLOCK turn = SRWLOCK_INIT;
static void lock(void) { AcquireSRWLockExclusive(&turn); }
static void unlock(void) { ReleaseSRWLockExclusive(&turn); }
#else
#include <pthread.h>
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static void lock(void) { pthread_mutex_lock(&turn); }
static void unlock(void) { pthread_mutex_unlock(&turn); }
#endif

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

static ExtismPlugin *plugin;
static _Thread_local char last_error[512];

char *gxt_fail(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(last_error, sizeof last_error, format, arguments);
  va_end(arguments);
  return NULL;
}

const char *gxt_last_error(void) { return last_error[0] ? last_error : NULL; }

static bool load(void) {
  char *error = NULL;
  plugin = extism_plugin_new(gxt_plugin_wasm, gxt_plugin_wasm_size, NULL, 0, true, &error);
  if (!plugin) gxt_fail("host error: %s", error ? error : "the plugin did not load");
  if (error) extism_plugin_new_error_free(error);
  return plugin != NULL;
}

static char *call(const char *name, const char *input) {
  if (extism_plugin_call(plugin, name, (const uint8_t *)input, strlen(input)) != 0) {
    const char *error = extism_plugin_error(plugin);
    return gxt_fail("%s", error ? error : "host error: the call failed");
  }
  size_t length = (size_t)extism_plugin_output_length(plugin);
  char *output = malloc(length + 1);
  if (!output) return gxt_fail("too large: out of memory");
  memcpy(output, extism_plugin_output_data(plugin), length);
  output[length] = '\0';
  last_error[0] = '\0';
  return output;
}

char *gxt_instance_call(const char *name, const char *input) {
  lock();
  char *output = plugin || load() ? call(name, input) : NULL;
  unlock();
  return output;
}

void gxt_shutdown(void) {
  lock();
  if (plugin) extism_plugin_free(plugin);
  plugin = NULL;
  unlock();
}

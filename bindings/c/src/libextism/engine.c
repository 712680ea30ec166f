/* Runs the embedded plugin.wasm under libextism. CMake takes this engine only where wasm2c cannot be had. */
#define _POSIX_C_SOURCE 200809L
#include "../engine.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

#define CACHE_VARIABLE "EXTISM_CACHE_CONFIG"
#ifdef _WIN32
#include <windows.h>
static bool turn_cache_off(void) {
  return GetEnvironmentVariableA(CACHE_VARIABLE, NULL, 0) == 0 && SetEnvironmentVariableA(CACHE_VARIABLE, "");
}
static void restore_cache(void) { SetEnvironmentVariableA(CACHE_VARIABLE, NULL); }
#else
static bool turn_cache_off(void) { return !getenv(CACHE_VARIABLE) && setenv(CACHE_VARIABLE, "", 0) == 0; }
static void restore_cache(void) { unsetenv(CACHE_VARIABLE); }
#endif

static void load(char *error) {
  char *reason = NULL;
  plugin = extism_plugin_new(gxt_plugin_wasm, gxt_plugin_wasm_size, NULL, 0, true, &reason);
  if (!plugin) snprintf(error, GXT_ERROR_SIZE, "host error: %s", reason ? reason : "the plugin did not load");
  if (reason) extism_plugin_new_error_free(reason);
}

bool gxt_engine_load(char error[GXT_ERROR_SIZE]) {
  if (!plugin) load(error);
  /* libextism fails if it cannot make its cache folder, and has no other switch to go without. */
  if (!plugin && turn_cache_off()) {
    load(error);
    restore_cache();
  }
  return plugin != NULL;
}

char *gxt_engine_call(const char *name, const char *input, char error[GXT_ERROR_SIZE]) {
  if (extism_plugin_call(plugin, name, (const uint8_t *)input, strlen(input)) != 0) {
    const char *reason = extism_plugin_error(plugin);
    snprintf(error, GXT_ERROR_SIZE, "%s", reason ? reason : "host error: the call failed");
    return NULL;
  }
  size_t length = (size_t)extism_plugin_output_length(plugin);
  char *output = calloc(length + 1, 1);
  if (output) memcpy(output, extism_plugin_output_data(plugin), length);
  else snprintf(error, GXT_ERROR_SIZE, "too large: out of memory");
  return output;
}

void gxt_engine_free(void) {
  if (plugin) extism_plugin_free(plugin);
  plugin = NULL;
}

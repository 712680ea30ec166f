/* What runs plugin.wasm. The folders wasm2c and libextism each implement it. Callers hold gxt_lock. */
#ifndef GXT_ENGINE_H
#define GXT_ENGINE_H

#include <stdbool.h>

enum { GXT_ERROR_SIZE = 512 };

/* Makes the instance if there is none. On failure, `error` says why. */
bool gxt_engine_load(char error[GXT_ERROR_SIZE]);

/* Runs an export of the loaded instance. The caller frees the output. On failure it is NULL, and `error` says why. */
char *gxt_engine_call(const char *name, const char *input, char error[GXT_ERROR_SIZE]);

/* Frees the instance, if there is one. */
void gxt_engine_free(void);

#endif

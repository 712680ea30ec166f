/* Lets threads take turns on the one plugin instance, and keeps each thread's last error. */
#include "instance.h"

#include <stdarg.h>
#include <stdio.h>

#include "engine.h"
#include "gxt.h"
#include "system.h"

static _Thread_local char last_error[GXT_ERROR_SIZE];

char *gxt_fail(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(last_error, sizeof last_error, format, arguments);
  va_end(arguments);
  return NULL;
}

void gxt_clear_error(void) { last_error[0] = '\0'; }

const char *gxt_last_error(void) { return last_error[0] ? last_error : NULL; }

struct call {
  const char *name;
  const char *input;
  char *output;
  /* The calling thread's last_error. */
  char *error;
};

static void run_call(void *argument) {
  struct call *call = argument;
  if (gxt_engine_load(call->error)) call->output = gxt_engine_call(call->name, call->input, call->error);
  if (call->output) call->error[0] = '\0';
}

/* Wasm runs on the native stack, and a deeply nested token needs more of it than a game's thread may have. */
char *gxt_instance_call(const char *name, const char *input) {
  if (gxt_is_in_loader()) return gxt_fail("host error: libgxt cannot be called from DllMain; call it later");
  struct call call = {name, input, NULL, last_error};
  gxt_lock();
  bool ran = gxt_run_on_large_stack(&(struct gxt_task){run_call, &call});
  gxt_unlock();
  return ran ? call.output : gxt_fail("host error: no thread could be started");
}

/* A failure shows at the next call, which tries again. */
static void load_in_background(void *unused) {
  (void)unused;
  char error[GXT_ERROR_SIZE];
  gxt_lock();
  gxt_engine_load(error);
  gxt_unlock();
  gxt_set_starting(false);
}

void gxt_start(void) {
  static struct gxt_task task = {load_in_background, NULL};
  gxt_set_starting(true);
  if (!gxt_run_in_background(&task)) gxt_set_starting(false);
}

void gxt_shutdown(void) {
  /* The thread that has the turn may be waiting for the loader. */
  if (gxt_is_in_loader()) return;
  gxt_lock();
  gxt_engine_free();
  gxt_unlock();
}

/* What differs between Windows and POSIX. */
#ifndef GXT_SYSTEM_H
#define GXT_SYSTEM_H

#include <stdbool.h>

void gxt_lock(void);
void gxt_unlock(void);

struct gxt_task {
  void (*run)(void *argument);
  void *argument;
};

/* Runs the task on a new thread with a large stack, and waits for it. False if no thread could be made. */
bool gxt_run_on_large_stack(struct gxt_task *task);

/* Runs the task while the environment variable `name` is empty. Does nothing if the variable is set already. */
void gxt_run_with_empty_variable(const char *name, struct gxt_task *task);

#endif

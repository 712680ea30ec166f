/* What differs between Windows and POSIX. */
#ifndef GXT_SYSTEM_H
#define GXT_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>

void gxt_lock(void);
void gxt_unlock(void);

/* Whether this thread is in a DllMain. A new thread would wait for that to end, so nothing may wait for a new thread. */
bool gxt_is_in_loader(void);

/* What gxt_is_starting gives, which must not wait for the lock. */
void gxt_set_starting(bool value);

struct gxt_task {
  void (*run)(void *argument);
  void *argument;
};

/* Runs the task on a new thread with a large stack, and waits for it. False if no thread could be made. */
bool gxt_run_on_large_stack(struct gxt_task *task);

/* The same without waiting, so the task must outlive the call. */
bool gxt_run_in_background(struct gxt_task *task);

/* Overwrites memory that may hold a key or a plaintext. Takes NULL too. */
void gxt_wipe(void *bytes, size_t size);

#endif

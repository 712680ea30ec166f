#define _POSIX_C_SOURCE 200809L
#include "system.h"

#include <stdlib.h>

/* Only address space until it is used. Wasmtime lets the plugin take 512 KiB, and its compiler needs more. */
enum { STACK_SIZE = 8 << 20 };

#ifdef _WIN32
#include <windows.h>

static SRWLOCK turn = SRWLOCK_INIT;
void gxt_lock(void) { AcquireSRWLockExclusive(&turn); }
void gxt_unlock(void) { ReleaseSRWLockExclusive(&turn); }

static DWORD WINAPI run_task(void *pointer) {
  struct gxt_task *task = pointer;
  task->run(task->argument);
  return 0;
}

bool gxt_run_on_large_stack(struct gxt_task *task) {
  HANDLE thread = CreateThread(NULL, STACK_SIZE, run_task, task, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
  if (!thread) return false;
  WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
  return true;
}

void gxt_run_with_empty_variable(const char *name, struct gxt_task *task) {
  if (GetEnvironmentVariableA(name, NULL, 0) > 0 || !SetEnvironmentVariableA(name, "")) return;
  run_task(task);
  SetEnvironmentVariableA(name, NULL);
}

#else
#include <pthread.h>

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
void gxt_lock(void) { pthread_mutex_lock(&turn); }
void gxt_unlock(void) { pthread_mutex_unlock(&turn); }

static void *run_task(void *pointer) {
  struct gxt_task *task = pointer;
  task->run(task->argument);
  return NULL;
}

bool gxt_run_on_large_stack(struct gxt_task *task) {
  pthread_attr_t attributes;
  pthread_t thread;
  if (pthread_attr_init(&attributes) != 0) return false;
  bool started = pthread_attr_setstacksize(&attributes, STACK_SIZE) == 0 &&
                 pthread_create(&thread, &attributes, run_task, task) == 0;
  pthread_attr_destroy(&attributes);
  if (started) pthread_join(thread, NULL);
  return started;
}

void gxt_run_with_empty_variable(const char *name, struct gxt_task *task) {
  if (getenv(name) || setenv(name, "", 0) != 0) return;
  run_task(task);
  unsetenv(name);
}
#endif

#define _POSIX_C_SOURCE 200809L
#include "system.h"

#include <string.h>

#include "gxt.h"

/* Only address space until it is used. It holds as many wasm frames as wasm2c/settings.h allows. */
enum { STACK_SIZE = 16 << 20 };

#ifdef _WIN32
#include <windows.h>

static SRWLOCK turn = SRWLOCK_INIT;
void gxt_lock(void) { AcquireSRWLockExclusive(&turn); }
void gxt_unlock(void) { ReleaseSRWLockExclusive(&turn); }

bool gxt_is_in_loader(void) {
  /* The thread's block points to the process's, and that to the loader's lock, at these places since Windows NT. */
  enum { PROCESS_BLOCK = 12 * sizeof(void *), LOADER_LOCK = sizeof(void *) == 8 ? 0x110 : 0xa0 };
  const char *process = *(const char *const *)((const char *)NtCurrentTeb() + PROCESS_BLOCK);
  const CRITICAL_SECTION *lock = *(const CRITICAL_SECTION *const *)(process + LOADER_LOCK);
  return lock && (ULONG_PTR)lock->OwningThread == GetCurrentThreadId();
}

static volatile LONG starting;
void gxt_set_starting(bool value) { InterlockedExchange(&starting, value); }
int gxt_is_starting(void) { return (int)InterlockedCompareExchange(&starting, 0, 0); }

static DWORD WINAPI run_task(void *pointer) {
  struct gxt_task *task = pointer;
  task->run(task->argument);
  return 0;
}

static bool run_on_thread(struct gxt_task *task, bool waits) {
  /* The library must stay loaded as long as a thread of its own may run. */
  HMODULE self;
  GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, (LPCSTR)&turn, &self);
  HANDLE thread = CreateThread(NULL, STACK_SIZE, run_task, task, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
  if (!thread) return false;
  if (waits) WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
  return true;
}

#else
#include <pthread.h>
#include <stdatomic.h>

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
void gxt_lock(void) { pthread_mutex_lock(&turn); }
void gxt_unlock(void) { pthread_mutex_unlock(&turn); }

static atomic_bool starting;
void gxt_set_starting(bool value) { starting = value; }
int gxt_is_starting(void) { return starting; }

bool gxt_is_in_loader(void) { return false; }

static void resume_in_child(void) {
  starting = false;
  gxt_unlock();
}

/* A child has only the thread that forked. So a fork waits for its turn, and the child gets an instance at rest. */
__attribute__((constructor)) static void prepare_for_forks(void) { pthread_atfork(gxt_lock, gxt_unlock, resume_in_child); }

static void *run_task(void *pointer) {
  struct gxt_task *task = pointer;
  task->run(task->argument);
  return NULL;
}

static bool run_on_thread(struct gxt_task *task, bool waits) {
  pthread_attr_t attributes;
  pthread_t thread;
  if (pthread_attr_init(&attributes) != 0) return false;
  bool started = pthread_attr_setstacksize(&attributes, STACK_SIZE) == 0 &&
                 pthread_create(&thread, &attributes, run_task, task) == 0;
  pthread_attr_destroy(&attributes);
  if (started && waits) pthread_join(thread, NULL);
  if (started && !waits) pthread_detach(thread);
  return started;
}
#endif

bool gxt_run_on_large_stack(struct gxt_task *task) { return run_on_thread(task, true); }
bool gxt_run_in_background(struct gxt_task *task) { return run_on_thread(task, false); }

void gxt_wipe(void *bytes, size_t size) {
  /* Through a volatile pointer, so that the compiler cannot drop the writes before a free. */
  static void *(*const volatile fill)(void *, int, size_t) = memset;
  if (bytes) fill(bytes, 0, size);
}

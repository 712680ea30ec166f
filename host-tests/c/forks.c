/* A child that is forked while another thread is in libgxt can call it, and does not make its parent's keys. */
#define _DEFAULT_SOURCE
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "gxt.h"

static atomic_int is_over;

static void *keep_calling(void *unused) {
  while (!is_over) gxt_free_string(gxt_make_key());
  return unused;
}

int main(void) {
  pthread_t thread;
  gxt_start();
  pthread_create(&thread, NULL, keep_calling, NULL);
  for (int round = 0; round < 20; round++) {
    int ends[2], status;
    char theirs[1024] = "";
    if (pipe(ends) != 0) return 1;
    const pid_t child = fork();
    if (child == 0) alarm(20);
    char *key = gxt_make_key();
    if (child == 0) _exit(!key || gxt_is_starting() || write(ends[1], key, strlen(key)) < 0);
    waitpid(child, &status, 0);
    if (status != 0 || read(ends[0], theirs, sizeof theirs - 1) <= 0 || strcmp(key, theirs) == 0) {
      fprintf(stderr, "the child of round %d hung, failed or repeated a key\n", round);
      return 1;
    }
    gxt_free_string(key);
  }
  is_over = 1;
  return pthread_join(thread, NULL);
}

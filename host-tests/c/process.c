/* libgxt leaves the process's signal handlers and environment alone, and a shutdown leaves no key in its memory. */
#define _GNU_SOURCE
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "gxt.h"

static const char SEED[] = "5ec12e75ec12e75ec12e75ec12e75ec12e75ec12e75ec12e75ec12e75ec12e70";

static void expect(int holds, const char *what) {
  if (holds) return;
  fprintf(stderr, "failed: %s\n", what);
  exit(1);
}

/* SEED itself is constant, and so is not in writable memory. */
static int is_seed_in_memory(void) {
  FILE *maps = fopen("/proc/self/maps", "r");
  int found = 0;
  char line[512], access[5];
  for (void *start, *end; fgets(line, sizeof line, maps);) {
    if (sscanf(line, "%p-%p %4s", &start, &end, access) == 3 && strncmp(access, "rw", 2) == 0) {
      found |= memmem(start, (size_t)((char *)end - (char *)start), SEED, sizeof SEED - 1) != NULL;
    }
  }
  fclose(maps);
  return found;
}

int main(void) {
  char *card = gxt_make_id_card(SEED, "null");
  expect(card != NULL, "a card");
  gxt_free_string(card);
  for (int number = 1; number < 32; number++) {
    struct sigaction action;
    sigaction(number, NULL, &action);
    expect(action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN, "no signal handler");
  }
  expect(environ[0] && environ[1] && !environ[2], "only the two variables that the test set");
  expect(is_seed_in_memory(), "the instance has cached the key");
  gxt_shutdown();
  expect(!is_seed_in_memory(), "a shutdown wipes the key");
  return 0;
}

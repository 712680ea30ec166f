/* On traps.wat: a trap is a host error, and the next call gets a new instance. So does the call after a shutdown. */
#include <stdio.h>
#include <string.h>

#include "gxt.h"

static int is_new_instance(void) {
  char *output = gxt_call("first", "");
  int is_new = output != NULL;
  gxt_free_string(output);
  return is_new;
}

int main(void) {
  const char *traps[] = {"unreachable", "divide", "overrun", "overrun_block", "overrun_random", "recurse"};
  if (!is_new_instance() || is_new_instance()) return 1;
  for (size_t index = 0; index < sizeof traps / sizeof *traps; index++) {
    if (gxt_call(traps[index], "") || !strstr(gxt_last_error(), "host error: the plugin stopped") || !is_new_instance()) {
      fprintf(stderr, "no recovery from %s\n", traps[index]);
      return 1;
    }
  }
  gxt_shutdown();
  int is_new = is_new_instance();
  gxt_shutdown();
  return !is_new;
}

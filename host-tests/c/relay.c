/* Lets the test harness call the C binding. harness/relay.js describes the lines. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gxt.h"

enum { MAX_ARGUMENTS = 4 };
static char line[4 << 20];

/* Turns a word into its bytes, in place. */
static char *decode(char *word) {
  if (!word || *word == '-') return NULL;
  char *out = word;
  for (const char *in = word + 1; *in; in += 2) *out++ = (char)strtol((char[]){in[0], in[1], 0}, NULL, 16);
  *out = '\0';
  return word;
}

static char *call(const char *name, char *const at[MAX_ARGUMENTS]) {
  if (strcmp(name, "make_key") == 0) return gxt_make_key();
  if (strcmp(name, "make_id_card") == 0) return gxt_make_id_card(at[0], at[1]);
  if (strcmp(name, "verify_message") == 0) return gxt_verify_message(at[0]);
  if (strcmp(name, "encrypt_message") == 0) {
    return at[3] ? gxt_encrypt_message_with_parent(at[0], at[1], at[2], at[3])
                 : gxt_encrypt_message(at[0], at[1], at[2]);
  }
  return at[2] ? gxt_decrypt_message_from(at[0], at[1], at[2]) : gxt_decrypt_message(at[0], at[1]);
}

/* With any argument, a line holds an export's whole input, as for a host of the plugin. */
int main(int count, char **words) {
  (void)words;
  while (fgets(line, sizeof line, stdin)) {
    const char *name = strtok(line, " \n");
    char *arguments[MAX_ARGUMENTS];
    for (int index = 0; index < MAX_ARGUMENTS; index++) arguments[index] = decode(strtok(NULL, " \n"));
    char *output = count > 1 ? gxt_call(name, arguments[0]) : call(name, arguments);
    printf("%s %s\n", output ? "ok" : "error", output ? output : gxt_last_error());
    fflush(stdout);
    gxt_free_string(output);
  }
  gxt_shutdown();
  return 0;
}

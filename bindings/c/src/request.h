#ifndef GXT_REQUEST_H
#define GXT_REQUEST_H

#include <string.h>
#include <time.h>

enum gxt_form { GXT_TEXT, GXT_JSON };

struct gxt_field {
  const char *name;
  enum gxt_form form;
  /* NULL leaves the field out. */
  const char *value;
};

/* Calls an export with the fields, up to one without a name, as a JSON object. NULL on failure. */
char *gxt_call_with(const char *name, const struct gxt_field *fields);

struct gxt_digits {
  char text[sizeof "-9223372036854775808"];
};

const char *gxt_write_number(struct gxt_digits *into, long long number);

/* Fields for GXT_CALL. */
#define GXT_NUMBER(name, number) {name, GXT_JSON, gxt_write_number(&(struct gxt_digits){""}, number)}
#define GXT_UNLESS_ZERO(name, number) {name, GXT_JSON, (number) ? gxt_write_number(&(struct gxt_digits){""}, number) : NULL}
#define GXT_NOW(now) GXT_NUMBER("now", (now) ? (now) : (long long)time(NULL))
#define GXT_LIST_OR_WORD(name, value, word) {name, (value) && strcmp(value, word) == 0 ? GXT_TEXT : GXT_JSON, value}
#define GXT_STATE {"state", GXT_TEXT, state}
#define GXT_HAVE GXT_LIST_OR_WORD("have", have, GXT_UNCHECKED)

#define GXT_CALL(name, ...) gxt_call_with(name, (const struct gxt_field[]){__VA_ARGS__, {NULL, GXT_TEXT, NULL}})

#endif

#ifndef GXT_REQUEST_H
#define GXT_REQUEST_H

enum gxt_form { GXT_TEXT, GXT_JSON };

struct gxt_field {
  const char *name;
  enum gxt_form form;
  /* NULL leaves the field out. */
  const char *value;
};

/* Calls an export with the fields, up to one without a name, as a JSON object. NULL on failure. */
char *gxt_call_with(const char *name, const struct gxt_field *fields);

#define GXT_CALL(name, ...) gxt_call_with(name, (const struct gxt_field[]){__VA_ARGS__, {NULL, GXT_TEXT, NULL}})

#endif

#ifndef GXT_REQUEST_H
#define GXT_REQUEST_H

enum gxt_form { GXT_TEXT, GXT_JSON };

struct gxt_field {
  const char *name;
  enum gxt_form form;
  /* NULL leaves the field out. */
  const char *value;
};

/* The fields, up to one without a name, as a JSON object that the caller frees. NULL on failure. */
char *gxt_write_request(const struct gxt_field *fields);

#endif

#include "request.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "instance.h"
#include "system.h"

enum { MAX_INPUT = 1 << 20, LONGEST_ESCAPE = 6 };

/* Whether JSON text keeps to its own field, and cannot add another. The plugin checks the rest of its syntax. */
static bool stays_in_field(const char *json) {
  size_t depth = 0;
  bool in_string = false;
  for (; *json; json++) {
    if (in_string && *json == '\\' && json[1]) {
      json++;
    } else if (*json == '"') {
      in_string = !in_string;
    } else if (!in_string) {
      if (depth == 0 && strchr(",]}", *json)) return false;
      if (strchr("[{", *json)) depth++;
      if (strchr("]}", *json)) depth--;
    }
  }
  return depth == 0 && !in_string;
}

static char *write_string(char *out, const char *text) {
  *out++ = '"';
  for (; *text; text++) {
    unsigned char byte = (unsigned char)*text;
    if (byte < 0x20) {
      out += snprintf(out, LONGEST_ESCAPE + 1, "\\u%04x", byte);
    } else {
      if (byte == '"' || byte == '\\') *out++ = '\\';
      *out++ = *text;
    }
  }
  *out++ = '"';
  return out;
}

static char *write_json(char *out, const char *json) {
  if (strncmp(json, "\xef\xbb\xbf", 3) == 0) json += 3;
  size_t length = strlen(json);
  memcpy(out, json, length);
  return out + length;
}

static char *write_request(const struct gxt_field *fields) {
  size_t room = sizeof "{}";
  for (const struct gxt_field *field = fields; field->name; field++) {
    if (!field->value) continue;
    size_t length = strlen(field->value);
    if (length > MAX_INPUT) return gxt_fail("too large: %s is over 1 MiB", field->name);
    if (field->form == GXT_JSON && !stays_in_field(field->value)) {
      return gxt_fail("json error: %s is not one whole JSON value", field->name);
    }
    room += sizeof ",\"\":\"\"" + strlen(field->name) + length * LONGEST_ESCAPE;
  }

  char *request = malloc(room);
  if (!request) return gxt_fail("too large: out of memory");
  char *out = request;
  *out++ = '{';
  for (const struct gxt_field *field = fields; field->name; field++) {
    if (!field->value) continue;
    if (out > request + 1) *out++ = ',';
    out = write_string(out, field->name);
    *out++ = ':';
    out = field->form == GXT_TEXT ? write_string(out, field->value) : write_json(out, field->value);
  }
  memcpy(out, "}", sizeof "}");
  return request;
}

const char *gxt_write_number(struct gxt_digits *into, long long number) {
  snprintf(into->text, sizeof into->text, "%lld", number);
  return into->text;
}

char *gxt_call_with(const char *name, const struct gxt_field *fields) {
  char *request = write_request(fields);
  if (!request) return NULL;
  char *output = gxt_instance_call(name, request);
  gxt_wipe(request, strlen(request));
  free(request);
  return output;
}

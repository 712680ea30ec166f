/* Takes parts out of the JSON that the plugin wrote. That has no white space, and \u only for control characters. */
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "gxt.h"
#include "instance.h"

/* Where the value at `at` ends. A text that is cut off ends at its zero. */
static const char *end_of(const char *at) {
  size_t depth = 0;
  bool in_string = false;
  for (; *at; at++) {
    if (in_string && *at == '\\' && at[1]) at++;
    else if (*at == '"') in_string = !in_string;
    else if (in_string) continue;
    else if (depth == 0 && strchr(",:]}", *at)) break;
    else if (strchr("[{", *at)) depth++;
    else if (strchr("]}", *at)) depth--;
  }
  return at;
}

/* The member of the object or array at `at` that the first `length` characters of `name` call for, or NULL. */
static const char *member(const char *at, const char *name, size_t length) {
  const bool is_object = *at == '{';
  if (!is_object && (*at != '[' || length == 0 || strspn(name, "0123456789") < length)) return NULL;
  unsigned long place = is_object ? 0 : strtoul(name, NULL, 10);
  do {
    const char *start = ++at;
    if (*at == ']' || *at == '}') return NULL;
    at = end_of(at);
    if (!is_object && place-- == 0) return start;
    if (!is_object) continue;
    if (*at != ':') return NULL;
    if ((size_t)(at - start) == length + 2 && strncmp(start + 1, name, length) == 0) return at + 1;
    at = end_of(at + 1);
  } while (*at == ',');
  return NULL;
}

static const char *find(const char *at, const char *path) {
  for (size_t length; at && *path; path += length + (path[length] == '.')) {
    length = strcspn(path, ".");
    at = member(at, path, length);
  }
  return at;
}

/* Writes the value at `at`, a string without its quotes and escapes, and gives the end of what it wrote. */
static char *write_plain(char *out, const char *at) {
  static const char LETTERS[] = "bfnrt", MEANINGS[] = "\b\f\n\r\t";
  const char *end = end_of(at);
  if (*at != '"') return (char *)memcpy(out, at, (size_t)(end - at)) + (end - at);
  for (at++; at < end - 1; at++) {
    if (*at != '\\') {
      *out++ = *at;
    } else if (*++at == 'u' && end - at > 5) {
      /* A C string cannot hold a zero, so that is left out. */
      const char code = (char)strtol((const char[]){at[3], at[4], '\0'}, NULL, 16);
      if (code) *out++ = code;
      at += 4;
    } else {
      const char *letter = strchr(LETTERS, *at);
      *out++ = letter ? MEANINGS[letter - LETTERS] : *at;
    }
  }
  return out;
}

static char *copy(const char *result, const char *path, bool as_lines) {
  if (!result || !path) return gxt_fail("invalid request: result or path is missing");
  const char *at = find(result, path);
  if (at && as_lines && *at != '[') return gxt_fail("invalid request: that part of the result is not a list");
  gxt_clear_error();
  if (!at) return NULL;
  char *text = calloc((size_t)(end_of(at) - at) + 1, 1), *out = text;
  if (!text) return gxt_fail("too large: out of memory");
  if (!as_lines) write_plain(out, at);
  for (; as_lines && (*at == '[' || *at == ',') && at[1] != ']'; at = end_of(at + 1)) {
    if (*at == ',') *out++ = '\n';
    out = write_plain(out, at + 1);
    if (*end_of(at + 1) != ',') break;
  }
  return text;
}

char *gxt_field(const char *result, const char *path) { return copy(result, path, false); }
char *gxt_lines(const char *result, const char *path) { return copy(result, path, true); }

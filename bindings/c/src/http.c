#include "gxt.h"
#include "instance.h"
#include "request.h"

#define HTTP_FIELDS(http)                                                                                            \
  {"audience", GXT_TEXT, http->audience}, {"method", GXT_TEXT, http->method}, {"target", GXT_TEXT, http->target}, \
      {"body", GXT_TEXT, http->body}, {"body_base64", GXT_TEXT, http->body_base64}, GXT_NOW(http->now)

char *gxt_make_request(const char *key, const char *id_card, const struct gxt_http_request *http, int sealed) {
  if (!http) return gxt_fail("invalid request: the HTTP request is missing");
  return GXT_CALL("make_request", {"key", GXT_TEXT, key}, {"id_card", GXT_TEXT, id_card}, HTTP_FIELDS(http),
                  {"sealed", GXT_JSON, sealed ? "true" : NULL});
}

char *gxt_check_request(const char *key, const char *callers, const struct gxt_http_request *http, const char *token,
                        int max_age) {
  if (!http) return gxt_fail("invalid request: the HTTP request is missing");
  return GXT_CALL("check_request", {"key", GXT_TEXT, key}, GXT_LIST_OR_WORD("callers", callers, GXT_ANYONE),
                  HTTP_FIELDS(http), {"token", GXT_TEXT, token}, GXT_UNLESS_ZERO("max_age", max_age));
}

char *gxt_admit_request(const char *key, const char *callers, const struct gxt_http_request *http, const char *tokens,
                        int max_age) {
  if (!http) return gxt_fail("invalid request: the HTTP request is missing");
  return GXT_CALL("admit_request", {"key", GXT_TEXT, key}, GXT_LIST_OR_WORD("callers", callers, GXT_ANYONE),
                  HTTP_FIELDS(http), {"tokens", GXT_JSON, tokens}, GXT_UNLESS_ZERO("max_age", max_age));
}

char *gxt_seal_response(const char *key, const char *caller, const char *id, int status, const char *body) {
  return GXT_CALL("seal_response", {"key", GXT_TEXT, key}, {"caller", GXT_TEXT, caller}, {"id", GXT_TEXT, id},
                  GXT_NUMBER("status", status), {"body", GXT_TEXT, body});
}

char *gxt_open_response(const char *key, const char *id_card, const char *id, const char *token) {
  return GXT_CALL("open_response", {"key", GXT_TEXT, key}, {"id_card", GXT_TEXT, id_card}, {"id", GXT_TEXT, id},
                  {"token", GXT_TEXT, token});
}

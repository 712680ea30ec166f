#include "gxt.h"
#include "request.h"

char *gxt_trader_new(const char *name, const char *key, int chat_limit) {
  return GXT_CALL("trader_new", {"name", GXT_TEXT, name}, {"key", GXT_TEXT, key},
                  GXT_UNLESS_ZERO("chat_limit", chat_limit));
}

char *gxt_trader_read(const char *state, const char *text) {
  return GXT_CALL("trader_read", GXT_STATE, {"text", GXT_TEXT, text}, GXT_NOW(0));
}

char *gxt_trader_add_contact(const char *state, const char *token, const char *name) {
  return GXT_CALL("trader_add_contact", GXT_STATE, {"token", GXT_TEXT, token}, {"name", GXT_TEXT, name});
}

char *gxt_trader_verify_contact(const char *state, const char *id, int verified) {
  return GXT_CALL("trader_add_contact", GXT_STATE, {"token", GXT_TEXT, id},
                  {"verified", GXT_JSON, verified ? "true" : "false"});
}

char *gxt_trader_offer(const char *state, const char *to, const char *order, const char *have) {
  return GXT_CALL("trader_offer", GXT_STATE, {"to", GXT_TEXT, to}, {"order", GXT_JSON, order}, GXT_HAVE);
}

static char *answer(const char *only_fair, const char *state, const char *token, const char *accept, const char *have,
                    const char *note) {
  return GXT_CALL("trader_answer", GXT_STATE, {"token", GXT_TEXT, token}, GXT_LIST_OR_WORD("accept", accept, GXT_FAIR),
                  GXT_HAVE, {"note", GXT_TEXT, note}, {"only_fair", GXT_JSON, only_fair}, GXT_NOW(0));
}

char *gxt_trader_answer(const char *state, const char *token, const char *accept, const char *have, const char *note) {
  return answer(NULL, state, token, accept, have, note);
}

char *gxt_trader_answer_only_fair(const char *state, const char *token, const char *accept, const char *have,
                                  const char *note) {
  return answer("true", state, token, accept, have, note);
}

char *gxt_trader_counter(const char *state, const char *token, const char *order, const char *have, const char *note) {
  return GXT_CALL("trader_counter", GXT_STATE, {"token", GXT_TEXT, token}, {"order", GXT_JSON, order}, GXT_HAVE,
                  {"note", GXT_TEXT, note});
}

char *gxt_trader_settle(const char *state, const char *token) {
  return GXT_CALL("trader_settle", GXT_STATE, {"token", GXT_TEXT, token});
}

char *gxt_trader_message(const char *state, const char *to, const char *payload, const char *parent) {
  return GXT_CALL("trader_message", GXT_STATE, {"to", GXT_TEXT, to}, {"payload", GXT_JSON, payload},
                  {"parent", GXT_TEXT, parent});
}

char *gxt_trader_list(const char *state) { return GXT_CALL("trader_list", GXT_STATE, GXT_NOW(0)); }

char *gxt_trader_rename_contact(const char *state, const char *id, const char *name) {
  return GXT_CALL("trader_rename_contact", GXT_STATE, {"id", GXT_TEXT, id}, {"name", GXT_TEXT, name});
}

char *gxt_trader_remove_contact(const char *state, const char *id) {
  return GXT_CALL("trader_remove_contact", GXT_STATE, {"id", GXT_TEXT, id});
}

char *gxt_trader_update(const char *state, const char *name, const char *data, int chat_limit) {
  return GXT_CALL("trader_update", GXT_STATE, {"name", GXT_TEXT, name}, {"data", GXT_JSON, data},
                  GXT_UNLESS_ZERO("chat_limit", chat_limit));
}

char *gxt_trader_merge(const char *state, const char *other) {
  return GXT_CALL("trader_merge", GXT_STATE, {"other", GXT_TEXT, other});
}

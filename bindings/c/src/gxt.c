#include "gxt.h"

#include <stdlib.h>

#include "instance.h"
#include "request.h"

char *gxt_call(const char *name, const char *input) {
  return name && input ? gxt_instance_call(name, input) : gxt_fail("invalid request: name or input is missing");
}

char *gxt_make_key(void) { return gxt_instance_call("make_key", ""); }

char *gxt_make_id_card(const char *key, const char *meta) {
  return GXT_CALL("make_id_card", {"key", GXT_TEXT, key}, {"meta", GXT_JSON, meta});
}

char *gxt_verify_message(const char *msg) {
  return msg ? gxt_instance_call("verify_message", msg) : gxt_fail("invalid request: msg is missing");
}

static char *encrypt_as(const char *compact, const char *key, const char *id_card, const char *payload,
                        const char *parent) {
  return GXT_CALL("encrypt_message", {"key", GXT_TEXT, key}, {"id_card", GXT_TEXT, id_card},
                  {"payload", GXT_JSON, payload}, {"parent", GXT_TEXT, parent}, {"compact", GXT_JSON, compact});
}

char *gxt_encrypt_message(const char *key, const char *id_card, const char *payload) {
  return encrypt_as(NULL, key, id_card, payload, NULL);
}

char *gxt_encrypt_message_with_parent(const char *key, const char *id_card, const char *payload, const char *parent) {
  return encrypt_as(NULL, key, id_card, payload, parent);
}

char *gxt_encrypt_message_compact(const char *key, const char *id_card, const char *payload, const char *parent) {
  return encrypt_as("true", key, id_card, payload, parent);
}

char *gxt_decrypt_message(const char *msg, const char *key) {
  return GXT_CALL("decrypt_message", {"message", GXT_TEXT, msg}, {"key", GXT_TEXT, key});
}

char *gxt_decrypt_message_from(const char *msg, const char *key, const char *from) {
  /* A card that failed to load must not turn the check off. */
  if (!from) return gxt_fail("invalid request: from is missing");
  return GXT_CALL("decrypt_message", {"message", GXT_TEXT, msg}, {"key", GXT_TEXT, key}, {"from", GXT_TEXT, from});
}

static char *order_as(const char *compact, const char *key, const char *id_card, const char *order) {
  return GXT_CALL("make_trade_order", {"key", GXT_TEXT, key}, {"id_card", GXT_TEXT, id_card},
                  {"order", GXT_JSON, order}, {"compact", GXT_JSON, compact});
}

char *gxt_make_trade_order(const char *key, const char *id_card, const char *order) {
  return order_as(NULL, key, id_card, order);
}

char *gxt_make_trade_order_compact(const char *key, const char *id_card, const char *order) {
  return order_as("true", key, id_card, order);
}

static char *answer_as(const char *compact, const char *key, const char *id_card, const char *order, const char *accept,
                       const char *note, const char *settled) {
  return GXT_CALL("answer_trade", {"key", GXT_TEXT, key}, {"id_card", GXT_TEXT, id_card}, {"order", GXT_TEXT, order},
                  {"accept", GXT_JSON, accept}, {"note", GXT_TEXT, note}, {"settled", GXT_JSON, settled},
                  {"compact", GXT_JSON, compact});
}

char *gxt_answer_trade(const char *key, const char *id_card, const char *order, const char *accept, const char *note,
                       const char *settled) {
  return answer_as(NULL, key, id_card, order, accept, note, settled);
}

char *gxt_answer_trade_compact(const char *key, const char *id_card, const char *order, const char *accept,
                               const char *note, const char *settled) {
  return answer_as("true", key, id_card, order, accept, note, settled);
}

char *gxt_settle_trade(const char *key, const char *id_card, const char *order, const char *response,
                       const char *settled) {
  return GXT_CALL("settle_trade", {"key", GXT_TEXT, key}, {"id_card", GXT_TEXT, id_card}, {"order", GXT_TEXT, order},
                  {"response", GXT_TEXT, response}, {"settled", GXT_JSON, settled});
}

void gxt_free_string(char *s) { free(s); }

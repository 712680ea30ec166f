/*
 * GXT for C and C++: a replacement for gxt-api-c, over libextism, with plugin.wasm embedded.
 *
 * Strings are UTF-8. Meta, payloads, orders, lists and envelopes are JSON text. A result belongs to the caller, who
 * frees it with gxt_free_string. On failure the result is NULL, and gxt_last_error says why.
 *
 * Any thread may call any function. Calls take turns on one plugin instance, which the first call compiles.
 * The plugin runs on a thread of the binding's own, so the caller's stack may be small.
 */
#ifndef GXT_H
#define GXT_H

#ifdef __cplusplus
extern "C" {
#endif

char *gxt_make_key(void);
char *gxt_make_id_card(const char *key, const char *meta);
char *gxt_verify_message(const char *msg);
char *gxt_encrypt_message(const char *key, const char *id_card, const char *payload);
/* `parent` may be NULL. */
char *gxt_encrypt_message_with_parent(const char *key, const char *id_card, const char *payload, const char *parent);
char *gxt_decrypt_message(const char *msg, const char *key);
/* Refuses a message from anyone but the owner of the card `from`, which is required. */
char *gxt_decrypt_message_from(const char *msg, const char *key, const char *from);

char *gxt_make_trade_order(const char *key, const char *id_card, const char *order);
/* `order` is the token. `accept` and `settled` are JSON arrays of ids. `note` and `settled` may be NULL. */
char *gxt_answer_trade(const char *key, const char *id_card, const char *order, const char *accept, const char *note,
                       const char *settled);
char *gxt_settle_trade(const char *key, const char *id_card, const char *order, const char *response,
                       const char *settled);

/* These write a compact message if that is shorter. Use them only if the recipient reads those; gxt 4.1 does not. */
char *gxt_encrypt_message_compact(const char *key, const char *id_card, const char *payload, const char *parent);
char *gxt_make_trade_order_compact(const char *key, const char *id_card, const char *order);
char *gxt_answer_trade_compact(const char *key, const char *id_card, const char *order, const char *accept,
                               const char *note, const char *settled);

/* Takes NULL too. */
void gxt_free_string(char *s);

/* Why this thread's latest call failed, beginning with a stable phrase; NULL if it did not. Do not free it. */
const char *gxt_last_error(void);

/* Frees the instance and the keys that it has cached. A later call makes a new one. */
void gxt_shutdown(void);

#ifdef __cplusplus
}
#endif

#endif

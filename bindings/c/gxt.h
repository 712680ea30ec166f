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

/* Only the library's own build defines GXT_BUILDING. */
#if !defined(GXT_BUILDING)
#define GXT_API
#elif defined(_WIN32)
#define GXT_API __declspec(dllexport)
#else
#define GXT_API __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
extern "C" {
#endif

GXT_API char *gxt_make_key(void);
GXT_API char *gxt_make_id_card(const char *key, const char *meta);
GXT_API char *gxt_verify_message(const char *msg);
GXT_API char *gxt_encrypt_message(const char *key, const char *id_card, const char *payload);
/* `parent` may be NULL. */
GXT_API char *gxt_encrypt_message_with_parent(const char *key, const char *id_card, const char *payload, const char *parent);
GXT_API char *gxt_decrypt_message(const char *msg, const char *key);
/* Refuses a message from anyone but the owner of the card `from`, which is required. */
GXT_API char *gxt_decrypt_message_from(const char *msg, const char *key, const char *from);

/*
 * The trader, which is the way to trade; see docs/trading.md. `state` is the text of a step's "state", without its JSON
 * escapes. `have` is a JSON array of items, or GXT_UNCHECKED. A `chat_limit` of 0 leaves it as it is. `key`, `note`,
 * `parent`, a contact's first `name` and all that gxt_trader_update changes may be NULL.
 */
#define GXT_UNCHECKED "unchecked"
GXT_API char *gxt_trader_new(const char *name, const char *key, int chat_limit);
GXT_API char *gxt_trader_read(const char *state, const char *text);
GXT_API char *gxt_trader_add_contact(const char *state, const char *token, const char *name);
GXT_API char *gxt_trader_offer(const char *state, const char *to, const char *order, const char *have);
GXT_API char *gxt_trader_answer(const char *state, const char *token, const char *accept, const char *have, const char *note);
GXT_API char *gxt_trader_settle(const char *state, const char *token);
GXT_API char *gxt_trader_message(const char *state, const char *to, const char *payload, const char *parent);
GXT_API char *gxt_trader_list(const char *state);
GXT_API char *gxt_trader_rename_contact(const char *state, const char *id, const char *name);
GXT_API char *gxt_trader_remove_contact(const char *state, const char *id);
GXT_API char *gxt_trader_update(const char *state, const char *name, const char *data, int chat_limit);
GXT_API char *gxt_trader_merge(const char *state, const char *other);

/* The layer below the trader. */
GXT_API char *gxt_make_trade_order(const char *key, const char *id_card, const char *order);
/* `order` is the token. `accept` and `settled` are JSON arrays of ids. `note` and `settled` may be NULL. */
GXT_API char *gxt_answer_trade(const char *key, const char *id_card, const char *order, const char *accept, const char *note,
                       const char *settled);
GXT_API char *gxt_settle_trade(const char *key, const char *id_card, const char *order, const char *response,
                       const char *settled);

/* These write a compact message if that is shorter. Use them only if the recipient reads those; gxt 4.1 does not. */
GXT_API char *gxt_encrypt_message_compact(const char *key, const char *id_card, const char *payload, const char *parent);
GXT_API char *gxt_make_trade_order_compact(const char *key, const char *id_card, const char *order);
GXT_API char *gxt_answer_trade_compact(const char *key, const char *id_card, const char *order, const char *accept,
                               const char *note, const char *settled);

/* An HTTP request, as far as its token covers it. See docs/gateway.md. */
struct gxt_http_request {
  /* The name that the service has configured, the method, and the path and query exactly as they are sent. */
  const char *audience, *method, *target;
  /* The body as text, or any bytes as base64 if the request is not sealed. Either or both may be NULL. */
  const char *body, *body_base64;
  /* Unix seconds, or 0 for this machine's time. */
  long long now;
};

/* The token for the header x-gxt-token, or the whole body if `sealed` is not 0. `id_card` is the gateway's. */
GXT_API char *gxt_make_request(const char *key, const char *id_card, const struct gxt_http_request *http, int sealed);
/*
 * Gives {caller, id, expires, body?}, or fails with "wrong sender", "expired" or "wrong request". `callers` is a JSON
 * array of keys of 128 hex digits, or GXT_ANYONE. A `max_age` of 0 is 300 seconds.
 */
#define GXT_ANYONE "anyone"
GXT_API char *gxt_check_request(const char *key, const char *callers, const struct gxt_http_request *http,
                                const char *token, int max_age);
/* The body of the response to a sealed request, whose `caller` and `id` gxt_check_request gave. */
GXT_API char *gxt_seal_response(const char *key, const char *caller, const char *id, int status, const char *body);
/* Gives {status, body}, or fails with "wrong sender" or "wrong request". `id` is that of the request's token. */
GXT_API char *gxt_open_response(const char *key, const char *id_card, const char *id, const char *token);

/* Any export, with its whole input. For bindings that write their own JSON. */
GXT_API char *gxt_call(const char *name, const char *input);

/* Begins to compile the plugin on another thread, and returns at once. Any call waits while gxt_is_starting is not 0. */
GXT_API void gxt_start(void);
GXT_API int gxt_is_starting(void);

/* Takes NULL too. */
GXT_API void gxt_free_string(char *s);

/* Why this thread's latest call failed, beginning with a stable phrase; NULL if it did not. Do not free it. */
GXT_API const char *gxt_last_error(void);

/* Frees the instance and the keys that it has cached. A later call makes a new one. */
GXT_API void gxt_shutdown(void);

#ifdef __cplusplus
}
#endif

#endif

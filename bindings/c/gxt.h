/*
 * GXT for C and C++: a replacement for gxt-api-c, with plugin.wasm built in.
 *
 * Strings are UTF-8. Meta, payloads, orders, lists and envelopes are JSON text. A result belongs to the caller, who
 * frees it with gxt_free_string. On failure the result is NULL, and gxt_last_error says why. The error begins with a
 * stable phrase, and the likely ones are named below.
 *
 * Any thread may call any function. Calls take turns on one plugin instance, which runs on a thread of the library's
 * own, so the caller's stack may be small. A child process may call after fork, whatever other threads were doing.
 *
 * On Windows, call nothing from DllMain or from a DLL's static constructors and destructors: no thread can start there.
 * Such a call fails at once with "host error". gxt_start is safe there.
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

/* A new private key, gxk:... Keep it secret. */
GXT_API char *gxt_make_key(void);
/* The public card of `key`, gxi:... Anyone can read `meta`. Fails with "wrong kind" if `key` is no key. */
GXT_API char *gxt_make_id_card(const char *key, const char *meta);
/* The envelope of the token in a pasted text. Fails with "bad prefix" if there is none, or a damaged token's fault. */
GXT_API char *gxt_verify_message(const char *msg);
/* A message, gxm:..., that only the owner of `id_card` and the sender can read. Fails with "too large" past 32 kB. */
GXT_API char *gxt_encrypt_message(const char *key, const char *id_card, const char *payload);
/* The same, in reply to the message whose id is `parent`, which may be NULL. */
GXT_API char *gxt_encrypt_message_with_parent(const char *key, const char *id_card, const char *payload,
                                              const char *parent);
/* The envelope with its decrypted payload. Fails with "access denied" if the message is for someone else. */
GXT_API char *gxt_decrypt_message(const char *msg, const char *key);
/* The same, but fails with "wrong sender" unless the message is from the owner of the card `from`. */
GXT_API char *gxt_decrypt_message_from(const char *msg, const char *key, const char *from);

/*
 * The trader, which is the way to trade; see docs/trading.md. Unless a function says otherwise, it gives a step,
 * {state, id, remove, add, send}. Take `remove` out, put `add` in and store `state`, all in one save. Then show `send`.
 *
 * `state` is the text of a step's "state", without its JSON escapes, and a damaged one is "invalid state". `token` is
 * any pasted text. `have` is a JSON array of items, or GXT_UNCHECKED. `now` is in Unix seconds, or 0 for this machine's
 * time. `note` and `parent` may be NULL.
 */
#define GXT_UNCHECKED "unchecked"
/* Makes a save's first state; `send` is the card. `key` may be NULL, and a `chat_limit` of 0 is 2,000 characters. */
GXT_API char *gxt_trader_new(const char *name, const char *key, int chat_limit);
/*
 * Gives {found, pending?}: what each token in `text` is, and what to put before the same sender's next paste. It changes
 * nothing.
 */
GXT_API char *gxt_trader_read(const char *state, const char *text);
/* Gives {card, me, send, chat_limit, contacts, trades, listings, used}. */
GXT_API char *gxt_trader_list(const char *state);
/* Adds the sender of a card or a message; `id` is the contact's. `name` may be NULL. */
GXT_API char *gxt_trader_add_contact(const char *state, const char *token, const char *name);
/* Notes whether the player has compared check codes with the contact `id`. */
GXT_API char *gxt_trader_verify_contact(const char *state, const char *id, int verified);
/* Makes an order for the contact `to`. Fails with "unknown contact", "not enough items" or "invalid trade". */
GXT_API char *gxt_trader_offer(const char *state, const char *to, const char *order, const char *have);
/*
 * Takes the requests whose ids `accept` lists. [] declines, and GXT_FAIR takes what is fair now and declines the rest.
 * Fails with "already settled" or "not enough items".
 */
#define GXT_FAIR "fair"
GXT_API char *gxt_trader_answer(const char *state, const char *token, const char *accept, const char *have,
                                const char *note);
/* The same for a person's Accept button: fails with "invalid trade" unless all that `accept` lists is fair now. */
GXT_API char *gxt_trader_answer_only_fair(const char *state, const char *token, const char *accept, const char *have,
                                          const char *note);
/* Declines the order in `token`, and offers its sender `order`. Fails as gxt_trader_answer and gxt_trader_offer do. */
GXT_API char *gxt_trader_counter(const char *state, const char *token, const char *order, const char *have,
                                 const char *note);
/* Ends an order with the buyer's answer. Fails with "already settled", "wrong sender" or "invalid parent". */
GXT_API char *gxt_trader_settle(const char *state, const char *token);
/* The same, with the `have` that an acceptance needs if it comes after gxt_trader_reclaim. */
GXT_API char *gxt_trader_settle_late(const char *state, const char *token, const char *have);
/* Posts a public listing, which sets nothing aside. Fails with "not enough items" or "invalid trade". */
GXT_API char *gxt_trader_post(const char *state, const char *listing, const char *have);
/* Closes a listing. Fails with "invalid request" if none has this id. */
GXT_API char *gxt_trader_unlist(const char *state, const char *id);
/* Bids on a listing. `lots` is a JSON array of {id, count?, pay?}. Fails with "invalid trade" or "not enough items". */
GXT_API char *gxt_trader_bid(const char *state, const char *token, const char *lots, const char *have, const char *note,
                             long long now);
/* Asks the buyer to decline an open order, which is always safe. Fails with "already settled". */
GXT_API char *gxt_trader_withdraw(const char *state, const char *id, long long now);
/* Takes an order's items back, or fails with "too early" until `wait` seconds after its withdrawal. See docs/shop.md. */
GXT_API char *gxt_trader_reclaim(const char *state, const char *id, long long wait, long long now);
/* Writes any JSON value to the contact `to`. Fails with "unknown contact". */
GXT_API char *gxt_trader_message(const char *state, const char *to, const char *payload, const char *parent);
/* Changes the player's name for a contact. Fails with "unknown contact". */
GXT_API char *gxt_trader_rename_contact(const char *state, const char *id, const char *name);
/* Removes a contact, whose open orders can still be settled. Fails with "unknown contact". */
GXT_API char *gxt_trader_remove_contact(const char *state, const char *id);
/* Changes the player's card or the chat's limit; `send` is the card. NULL or 0 leaves a thing as it is. */
GXT_API char *gxt_trader_update(const char *state, const char *name, const char *data, int chat_limit);
/* Takes in another state of the same key, and moves no items. Fails with "wrong sender" for another key. */
GXT_API char *gxt_trader_merge(const char *state, const char *other);

/* The layer below the trader, which keeps no books. This gives an order's token, or fails with "invalid trade". */
GXT_API char *gxt_make_trade_order(const char *key, const char *id_card, const char *order);
/*
 * Gives {message, trade_id, give, receive}. `order` is the token. `accept` and `settled` are JSON arrays of ids, and
 * `note` and `settled` may be NULL. Fails with "wrong sender", "invalid trade" or "already settled".
 */
GXT_API char *gxt_answer_trade(const char *key, const char *id_card, const char *order, const char *accept,
                               const char *note, const char *settled);
/* Gives {trade_id, response_id, receive, refund, parent_signed}. Fails as above, or with "invalid parent". */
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
/*
 * Decides on a request, wherever its token stands. `tokens` is a JSON array of the values of the header x-gxt-token.
 * Gives what gxt_check_request gives, or {status, error} for a refusal. It fails only for bad arguments.
 */
GXT_API char *gxt_admit_request(const char *key, const char *callers, const struct gxt_http_request *http,
                                const char *tokens, int max_age);
/* The body of the response to a sealed request, whose `caller` and `id` gxt_check_request gave. */
GXT_API char *gxt_seal_response(const char *key, const char *caller, const char *id, int status, const char *body);
/* Gives {status, body}, or fails with "wrong sender" or "wrong request". `id` is that of the request's token. */
GXT_API char *gxt_open_response(const char *key, const char *id_card, const char *id, const char *token);

/*
 * A part of a result, so that a game needs no JSON parser. `path` is names and places with dots between them, such as
 * "state" or "add.0.Amount". A string comes without its quotes and escapes, and any other value as JSON text. If there
 * is no such part, as after a list's end, this gives NULL and gxt_last_error gives NULL too.
 */
GXT_API char *gxt_field(const char *result, const char *path);
/* The list of strings at `path`, such as "send", as one text with a line for each. */
GXT_API char *gxt_lines(const char *result, const char *path);

/* Any export, with its whole input. For bindings that write their own JSON. */
GXT_API char *gxt_call(const char *name, const char *input);

/* Makes the instance on another thread, and returns at once. Any call waits while gxt_is_starting is not 0. */
GXT_API void gxt_start(void);
GXT_API int gxt_is_starting(void);

/* Frees a result. Takes NULL too. */
GXT_API void gxt_free_string(char *s);

/* Why this thread's latest call failed, beginning with a stable phrase; NULL if it did not. Do not free it. */
GXT_API const char *gxt_last_error(void);

/* Wipes and frees the instance, with the keys that it has cached. A later call makes a new one. */
GXT_API void gxt_shutdown(void);

#ifdef __cplusplus
}
#endif

#endif

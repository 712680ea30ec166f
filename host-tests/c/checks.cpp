// What the C binding adds to the plugin: escaping, NULL, errors for each thread, its own stack, and no leaks.
#include <pthread.h>

#include <cstdlib>
#include <iostream>
#include <set>
#include <string>
#include <thread>
#include <vector>

#include "gxt.h"

static void expect(bool holds, const std::string &what) {
  if (holds) return;
  std::cerr << "failed: " << what << "\n";
  std::abort();
}

static std::string take(char *result) {
  expect(result && !gxt_last_error(), gxt_last_error() ? gxt_last_error() : "a result");
  std::string text = result;
  gxt_free_string(result);
  return text;
}

static void refused(char *result, const std::string &phrase) {
  expect(!result && gxt_last_error() && std::string(gxt_last_error()).rfind(phrase, 0) == 0, phrase);
}

static void contains(const std::string &text, const std::string &part) {
  expect(text.find(part) != std::string::npos, part + " in " + text);
}

static void null_arguments(const char *key, const char *card) {
  refused(gxt_verify_message(nullptr), "invalid request");
  refused(gxt_make_id_card(nullptr, nullptr), "invalid request");
  refused(gxt_encrypt_message(key, card, nullptr), "invalid request");
  refused(gxt_decrypt_message_from(take(gxt_encrypt_message(key, card, "1")).c_str(), key, nullptr), "invalid request");
  gxt_free_string(nullptr);
}

static void no_argument_adds_a_field(const char *key, const char *card) {
  for (const char *json : {R"(1,"parent":"ab")", R"(1})", R"([1],"x":[2])", R"("\\","x":"")", R"("a\)", "[", ""}) {
    refused(gxt_encrypt_message(key, card, json), "json error");
  }
  refused(gxt_encrypt_message_with_parent(key, card, "1", R"(","parent":null,"x":")"), "bad hex");
}

static void text_passes_unchanged(const char *key, const char *card) {
  const std::string payload = R"(["Grüße 😀 \" \\ ,]}",1.0,18446744073709551615])";
  contains(take(gxt_decrypt_message(take(gxt_encrypt_message(key, card, payload.c_str())).c_str(), key)), payload);

  const std::string order = take(gxt_make_trade_order(key, card, R"({"Requests":[],"AllOrNothing":false})"));
  const std::string answer = take(gxt_answer_trade(key, card, order.c_str(), "[]", "é \"\\\n\x01", nullptr));
  contains(take(gxt_decrypt_message(answer.c_str(), key)), R"("Note":"é \"\\\n\u0001")");

  const std::string settled = "[\"" + answer.substr(answer.find("\"trade_id\":\"") + 12, 64) + "\"]";
  refused(gxt_answer_trade(key, card, order.c_str(), "[]", nullptr, settled.c_str()), "already settled");
  refused(gxt_settle_trade(key, card, order.c_str(), answer.c_str(), settled.c_str()), "already settled");
}

static void compact_is_shorter(const char *key, const char *card) {
  const std::string text = '"' + std::string(900, 'x') + '"';
  const std::string draft = R"({"Requests":[],"AllOrNothing":false,"Note":)" + text + "}";
  const std::string order = take(gxt_make_trade_order(key, card, draft.c_str()));
  expect(order.size() > 1500, "a plain order");
  for (const std::string &result : {take(gxt_encrypt_message_compact(key, card, text.c_str(), nullptr)),
                                    take(gxt_make_trade_order_compact(key, card, draft.c_str())),
                                    take(gxt_answer_trade_compact(key, card, order.c_str(), "[]", nullptr, nullptr))}) {
    expect(result.size() < 900, "a compact message");
    contains(take(gxt_decrypt_message(result.c_str(), key)), text);
  }
}

static std::string field(const std::string &json, const char *path) { return take(gxt_field(json.c_str(), path)); }

/** Stores a step's state, and gives the rest of the step. */
static std::string step(std::string &state, char *result) {
  const std::string json = take(result);
  state = field(json, "state");
  return "{" + json.substr(json.rfind("\",\"id\":\"") + 2);
}

static void parts_of_a_result_are_found(const char *key) {
  const std::string meta = R"({"a":[[],{"b":"x\"],\\\n\u0001é"},7],"ab":["1","2\n3"],"e":[]})";
  const std::string json = take(gxt_verify_message(take(gxt_make_id_card(key, meta.c_str())).c_str()));
  expect(field(json, "payload.a.1.b") == "x\"],\\\n\x01é", "a string");
  expect(field(json, "payload.a.2") == "7" && field(json, "payload.a.0") == "[]", "other values");
  expect(take(gxt_lines(json.c_str(), "payload.ab")) == "1\n2\n3", "lines");
  expect(take(gxt_lines(json.c_str(), "payload.e")).empty(), "no lines");
  refused(gxt_lines(json.c_str(), "id"), "invalid request");
  for (const char *path : {"payload.a.3", "payload.a.0.0", "payload.a.b", "payload.b", "b", "id.0", "payload..a"}) {
    expect(!gxt_field(json.c_str(), path) && !gxt_last_error(), path);
  }
  for (size_t length = 0; length < json.size(); length++) {
    const std::string cut = json.substr(0, length);
    for (const char *path : {"payload.a.1.b", "payload.ab"}) {
      gxt_free_string(gxt_field(cut.c_str(), path));
      gxt_free_string(gxt_lines(cut.c_str(), path));
    }
  }
}

static void the_trader_decides() {
  std::string lister = field(take(gxt_trader_new("seller", nullptr, 0)), "state");
  std::string taker = field(take(gxt_trader_new("buyer", nullptr, 0)), "state");
  const std::string lots = R"("Lots":[{"Offered":[{"Id":"potion","Amount":3}],"Prices":[[]],"Stock":2}]})";
  refused(gxt_trader_post(lister.c_str(), (R"({"Until":5,)" + lots).c_str(), GXT_UNCHECKED), "invalid trade");
  const std::string posted = step(lister, gxt_trader_post(lister.c_str(), ("{" + lots).c_str(), GXT_UNCHECKED));
  auto bid = [&] { return step(taker, gxt_trader_bid(taker.c_str(), posted.c_str(), R"([{"id":"1"}])", "[]", nullptr, 0)); };
  const std::string first = bid(), second = bid(), third = bid();
  contains(step(lister, gxt_trader_answer(lister.c_str(), first.c_str(), GXT_FAIR, GXT_UNCHECKED, nullptr)), "potion");
  const char *offer = R"({"Requests":[{"Offered":[{"Id":"potion","Amount":3}],"Wanted":[]}]})";
  const std::string fair = field(take(gxt_trader_read(lister.c_str(), third.c_str())), "found.1.bid.fair");
  step(lister, gxt_trader_counter(lister.c_str(), second.c_str(), offer, GXT_UNCHECKED, nullptr));
  refused(gxt_trader_answer_only_fair(lister.c_str(), third.c_str(), fair.c_str(), GXT_UNCHECKED, nullptr), "invalid trade");
  const std::string contact = field(take(gxt_trader_list(lister.c_str())), "contacts.0.id");
  step(lister, gxt_trader_verify_contact(lister.c_str(), contact.c_str(), 1));
  expect(field(take(gxt_trader_list(lister.c_str())), "contacts.0.verified") == "true", "a verified contact");
}

static void the_trader_trades() {
  std::string seller = field(take(gxt_trader_new("seller", nullptr, 0)), "state");
  std::string buyer = field(take(gxt_trader_new("bu\"yer", take(gxt_make_key()).c_str(), 500)), "state");
  const std::string card = field(take(gxt_trader_list(buyer.c_str())), "card");
  const std::string to = field(step(seller, gxt_trader_add_contact(seller.c_str(), card.c_str(), nullptr)), "id");
  const char *draft = R"({"Requests":[{"Id":"a","Offered":[{"Id":"sword","Amount":1}],"Wanted":[]}]})";
  refused(gxt_trader_offer(seller.c_str(), to.c_str(), draft, "[]"), "not enough items");
  refused(gxt_trader_offer(seller.c_str(), to.c_str(), draft, nullptr), "invalid request");
  const std::string order = step(seller, gxt_trader_offer(seller.c_str(), to.c_str(), draft, GXT_UNCHECKED));
  const std::string older = seller;

  contains(take(gxt_trader_read(buyer.c_str(), order.c_str())), R"("status":"open")");
  step(buyer, gxt_trader_add_contact(buyer.c_str(), order.c_str(), "friend"));
  const std::string answer = step(buyer, gxt_trader_answer(buyer.c_str(), order.c_str(), "[\"a\"]", "[]", "thanks"));
  contains(answer, R"("add":[{"Id":"sword")");
  step(seller, gxt_trader_settle(seller.c_str(), answer.c_str()));
  step(seller, gxt_trader_merge(seller.c_str(), older.c_str()));
  refused(gxt_trader_settle(seller.c_str(), answer.c_str()), "already settled");

  const std::string message = step(seller, gxt_trader_message(seller.c_str(), to.c_str(), "1.0", nullptr));
  contains(take(gxt_trader_read(buyer.c_str(), message.c_str())), R"("payload":1.0)");
  step(seller, gxt_trader_rename_contact(seller.c_str(), to.c_str(), "renamed"));
  step(seller, gxt_trader_remove_contact(seller.c_str(), to.c_str()));
  step(seller, gxt_trader_update(seller.c_str(), nullptr, "7", 300));
  const std::string overview = take(gxt_trader_list(seller.c_str()));
  contains(overview, R"("chat_limit":300,"contacts":[])");
  contains(overview, R"("name":"renamed","status":"settled")");
}

static void the_market_sells() {
  std::string lister = field(take(gxt_trader_new("seller", nullptr, 0)), "state");
  std::string taker = field(take(gxt_trader_new("buyer", nullptr, 0)), "state");
  const char *listing = R"({"Lots":[{"Offered":[{"Id":"potion","Amount":3}],"Prices":[[{"Id":"gold","Amount":5}]]}]})";
  const std::string posted = step(lister, gxt_trader_post(lister.c_str(), listing, GXT_UNCHECKED));
  const std::string bid = step(taker, gxt_trader_bid(taker.c_str(), posted.c_str(), R"([{"id":"1"}])", GXT_UNCHECKED, nullptr, 0));
  const std::string id = field(bid, "id");
  step(taker, gxt_trader_withdraw(taker.c_str(), id.c_str(), 0));
  refused(gxt_trader_reclaim(taker.c_str(), id.c_str(), 600, 0), "too early");
  step(taker, gxt_trader_reclaim(taker.c_str(), id.c_str(), 600, 4102444800));

  const std::string found = take(gxt_trader_read(lister.c_str(), bid.c_str()));
  const size_t start = found.find("\"fair\":") + 7;
  const std::string fair = found.substr(start, found.find(']', start) + 1 - start);
  const std::string answer = step(lister, gxt_trader_answer(lister.c_str(), bid.c_str(), fair.c_str(), GXT_UNCHECKED, nullptr));
  contains(step(taker, gxt_trader_settle_late(taker.c_str(), answer.c_str(), GXT_UNCHECKED)), R"("remove":[{"Id":"gold")");
  step(lister, gxt_trader_unlist(lister.c_str(), field(posted, "id").c_str()));
  contains(take(gxt_trader_list(lister.c_str())), R"("status":"unlisted")");
}

static void requests_pass_a_gateway(const char *key, const char *card) {
  gxt_http_request http = {"shop", "POST", "/buy?x=1", nullptr, "/w==", 0};
  const std::string token = take(gxt_make_request(key, card, &http, 0));
  refused(gxt_check_request(key, "[]", &http, token.c_str(), 0), "wrong sender");
  refused(gxt_check_request(key, nullptr, &http, token.c_str(), 0), "invalid request");
  refused(gxt_make_request(key, card, nullptr, 0), "invalid request");
  const std::string checked = take(gxt_check_request(key, GXT_ANYONE, &http, token.c_str(), 0));
  http.now = 4102444800;
  refused(gxt_check_request(key, GXT_ANYONE, &http, token.c_str(), 60), "expired");
  const std::string id = field(checked, "id");
  const std::string sealed = take(gxt_seal_response(key, field(checked, "caller").c_str(), id.c_str(), 201, "é"));
  contains(take(gxt_open_response(key, card, id.c_str(), sealed.c_str())), R"({"status":201,"body":"é"})");
}

static void threads_keep_their_own_results() {
  constexpr size_t THREADS = 6, ROUNDS = 10;
  std::vector<std::string> keys(THREADS * ROUNDS);
  std::vector<std::thread> threads;
  for (size_t thread = 0; thread < THREADS; thread++) {
    threads.emplace_back([&keys, thread] {
      for (size_t slot = thread * ROUNDS; slot < (thread + 1) * ROUNDS; slot++) {
        keys[slot] = take(gxt_make_key());
        const std::string card = take(gxt_make_id_card(keys[slot].c_str(), std::to_string(slot).c_str()));
        contains(take(gxt_verify_message(card.c_str())), "\"payload\":" + std::to_string(slot) + ",");
        char *failure = gxt_verify_message(thread % 2 ? "" : "gxm:");
        std::this_thread::yield();
        refused(failure, thread % 2 ? "bad prefix" : "decode error");
      }
    });
  }
  for (auto &thread : threads) thread.join();
  expect(std::set(keys.begin(), keys.end()).size() == keys.size(), "different keys");
}

static void *deepest_values(void *) {
  std::string objects, arrays = std::string(126, '[') + std::string(126, ']');
  for (int level = 0; level < 126; level++) objects = R"({"a":)" + (level ? objects : "0") + R"(,"b":0})";
  const std::string key = take(gxt_make_key());
  for (const std::string &meta : {objects, arrays}) {
    contains(take(gxt_verify_message(take(gxt_make_id_card(key.c_str(), meta.c_str())).c_str())), meta);
  }
  gxt_shutdown();
  return nullptr;
}

static void a_small_stack_is_enough() {
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  expect(pthread_attr_setstacksize(&attributes, 128 << 10) == 0, "a stack of 128 KiB");
  expect(pthread_create(&thread, &attributes, deepest_values, nullptr) == 0, "a thread");
  pthread_join(thread, nullptr);
}

int main() {
  a_small_stack_is_enough();
  threads_keep_their_own_results();
  gxt_shutdown();
  const std::string key = take(gxt_make_key()), card = take(gxt_make_id_card(key.c_str(), "null"));
  null_arguments(key.c_str(), card.c_str());
  no_argument_adds_a_field(key.c_str(), card.c_str());
  text_passes_unchanged(key.c_str(), card.c_str());
  compact_is_shorter(key.c_str(), card.c_str());
  the_trader_trades();
  the_market_sells();
  the_trader_decides();
  parts_of_a_result_are_found(key.c_str());
  const gxt_http_request bare = {"shop", "GET", "/", nullptr, nullptr, 0};
  expect(field(take(gxt_admit_request(key.c_str(), GXT_ANYONE, &bare, "[]", 0)), "status") == "401", "a refusal");
  requests_pass_a_gateway(key.c_str(), card.c_str());
  gxt_shutdown();
}

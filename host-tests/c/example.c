/* A trade in C, with the trader keeping each player's books. Link with libgxt. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gxt.h"

enum { SWORD, GOLD, KINDS };
static const char *const IDS[KINDS] = {"sword", "gold"};

/* What a game keeps in one save. */
struct save {
  const char *name;
  long long bag[KINDS];
  char *state;
};

static char *must(char *result) {
  if (result) return result;
  fprintf(stderr, "%s\n", gxt_last_error());
  exit(1);
}

static const char *have(const struct save *save) {
  static char json[128];
  snprintf(json, sizeof json, "[{\"Id\":\"sword\",\"Amount\":%lld},{\"Id\":\"gold\",\"Amount\":%lld}]", save->bag[SWORD],
           save->bag[GOLD]);
  return json;
}

/* Adds up the items of a step's `list` by their kind. Gives 0 if this game has no such item. */
static int count(const char *step, const char *list, long long amounts[KINDS]) {
  for (int place = 0;; place++) {
    char path[32];
    snprintf(path, sizeof path, "%s.%d", list, place);
    char *item = gxt_field(step, path);
    if (!item) return 1;
    char *id = gxt_field(item, "Id"), *amount = gxt_field(item, "Amount");
    char *data = gxt_field(item, "Data"), *attribute = gxt_field(item, "Attributes.0");
    int kind = 0;
    while (kind < KINDS && (data || attribute || strcmp(id, IDS[kind]) != 0)) kind++;
    if (kind < KINDS) amounts[kind] += atoll(amount);
    char *parts[] = {item, id, amount, data, attribute};
    for (int at = 0; at < 5; at++) gxt_free_string(parts[at]);
    if (kind == KINDS) return 0;
  }
}

/* Moves a step's items and stores its state, which a game does in one save. Gives the step's `part`, "send" or "id". */
static char *take(struct save *save, char *step, const char *part) {
  long long leaving[KINDS] = {0}, arriving[KINDS] = {0}, price[KINDS] = {0};
  if (!count(must(step), "remove", leaving) || !count(step, "add", arriving) || !count(step, "expect", price)) {
    fprintf(stderr, "This game has no such item.\n");
    exit(1);
  }
  for (int kind = 0; kind < KINDS; kind++) {
    save->bag[kind] += arriving[kind] - leaving[kind];
    if (arriving[kind]) printf("%s receives %lld %s\n", save->name, arriving[kind], IDS[kind]);
  }
  gxt_free_string(save->state);
  save->state = must(gxt_field(step, "state"));
  char *result = must(strcmp(part, "send") == 0 ? gxt_lines(step, part) : gxt_field(step, part));
  gxt_free_string(step);
  return result;
}

int main(void) {
  struct save seller = {"seller", {1, 0}, NULL}, buyer = {"buyer", {0, 250}, NULL};
  const char *sale =
      "{\"Requests\": [{\"Id\": \"a\", \"Offered\": [{\"Id\": \"sword\", \"Amount\": 1}],"
      " \"Wanted\": [{\"Id\": \"gold\", \"Amount\": 100}]}]}";

  gxt_free_string(take(&seller, gxt_trader_new("seller", NULL, 0), "send"));
  char *card = take(&buyer, gxt_trader_new("buyer", NULL, 0), "send");
  char *contact = take(&seller, gxt_trader_add_contact(seller.state, card, NULL), "id");
  char *order = take(&seller, gxt_trader_offer(seller.state, contact, sale, have(&seller)), "send");
  gxt_free_string(take(&buyer, gxt_trader_add_contact(buyer.state, order, NULL), "id"));
  char *answer = take(&buyer, gxt_trader_answer(buyer.state, order, "[\"a\"]", have(&buyer), NULL), "send");
  gxt_free_string(take(&seller, gxt_trader_settle(seller.state, answer), "id"));

  char *results[] = {card, contact, order, answer, seller.state, buyer.state};
  for (int at = 0; at < 6; at++) gxt_free_string(results[at]);
  gxt_shutdown();
  return 0;
}

/* A trade in C. Link with libgxt. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gxt.h"

static const char DRAFT[] =
    "{\"AllOrNothing\": false, \"Requests\": [{\"Id\": \"a\","
    " \"Offered\": [{\"Id\": \"sword\", \"Amount\": 1, \"Attributes\": []}],"
    " \"Wanted\": [{\"Id\": \"gold\", \"Amount\": 100, \"Attributes\": []}]}]}";

static char *must(char *result) {
  if (result) return result;
  fprintf(stderr, "%s\n", gxt_last_error());
  exit(1);
}

/* This does for the items above. A game reads results with its JSON library. */
static void report(const char *player, const char *outcome) {
  char id[32];
  unsigned amount;
  const char *item = strstr(outcome, "\"receive\":");
  if (item && sscanf(item, "\"receive\":[{\"Id\":\"%31[^\"]\",\"Attributes\":[],\"Amount\":%u", id, &amount) == 2) {
    printf("%s receives %u %s\n", player, amount, id);
  }
}

int main(void) {
  char *seller_key = must(gxt_make_key());
  char *buyer_key = must(gxt_make_key());
  char *seller_card = must(gxt_make_id_card(seller_key, "\"seller\""));
  char *buyer_card = must(gxt_make_id_card(buyer_key, "\"buyer\""));

  char *order = must(gxt_make_trade_order(seller_key, buyer_card, DRAFT));
  char *answer = must(gxt_answer_trade(buyer_key, seller_card, order, "[\"a\"]", NULL, "[]"));
  /* A token is found in any text that holds just one, so the whole result can stand for its message. */
  char *settlement = must(gxt_settle_trade(seller_key, buyer_card, order, answer, "[]"));
  report("buyer", answer);
  report("seller", settlement);

  char *results[] = {seller_key, buyer_key, seller_card, buyer_card, order, answer, settlement};
  for (size_t index = 0; index < sizeof results / sizeof *results; index++) gxt_free_string(results[index]);
  gxt_shutdown();
  return 0;
}

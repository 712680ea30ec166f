#include "gxt.h"
#include "request.h"

char *gxt_trader_post(const char *state, const char *listing, const char *have) {
  return GXT_CALL("trader_post", GXT_STATE, {"listing", GXT_JSON, listing}, GXT_HAVE, GXT_NOW(0));
}

char *gxt_trader_unlist(const char *state, const char *id) {
  return GXT_CALL("trader_unlist", GXT_STATE, {"id", GXT_TEXT, id});
}

char *gxt_trader_bid(const char *state, const char *token, const char *lots, const char *have, const char *note,
                     long long now) {
  return GXT_CALL("trader_bid", GXT_STATE, {"token", GXT_TEXT, token}, {"lots", GXT_JSON, lots}, GXT_HAVE,
                  {"note", GXT_TEXT, note}, GXT_NOW(now));
}

char *gxt_trader_withdraw(const char *state, const char *id, long long now) {
  return GXT_CALL("trader_withdraw", GXT_STATE, {"id", GXT_TEXT, id}, GXT_NOW(now));
}

char *gxt_trader_reclaim(const char *state, const char *id, long long wait, long long now) {
  return GXT_CALL("trader_reclaim", GXT_STATE, {"id", GXT_TEXT, id}, GXT_NUMBER("wait", wait), GXT_NOW(now));
}

char *gxt_trader_settle_late(const char *state, const char *token, const char *have) {
  return GXT_CALL("trader_settle", GXT_STATE, {"token", GXT_TEXT, token}, GXT_HAVE);
}

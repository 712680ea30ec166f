-- Whether this world lets a player take back the items of an order that is never answered.
local mod = ...
local words = mod.words
local S = words.S
local DAY = 86400
local reclaim = {
  is_allowed = minetest.settings:get_bool("gxt_trade.allow_reclaim", false),
  wait = math.floor(math.max(tonumber(minetest.settings:get("gxt_trade.reclaim_days") or "") or 7, 0) * DAY),
}

--- What to tell a player before their items leave.
function reclaim.warning()
  return reclaim.is_allowed
      and S("If they never answer, your items stay out of play until you withdraw, wait @1 and reclaim them.",
        words.duration(reclaim.wait))
    or S("If they never answer, your items stay out of play for good, unless you turn on the setting gxt_trade.allow_reclaim.")
end

return reclaim

-- A leaderboard with no accounts: the gateway says who calls. POST /scores takes a score, and any method lists the best.
local scores = ngx.shared.scores
local SHOWN = 10

local function record(caller)
  ngx.req.read_body()
  local score = tonumber((ngx.req.get_body_data() or ""):match("^%s*(%d%d?%d?%d?%d?%d?%d?%d?%d?)%s*$") or "")
  if score and score > (scores:get(caller) or -1) then scores:set(caller, score) end
  return score
end

local function serve()
  local caller = ngx.var.http_x_gxt_caller
  if not caller then return ngx.exit(ngx.HTTP_FORBIDDEN) end
  if ngx.req.get_method() == "POST" and not record(caller) then
    ngx.status = ngx.HTTP_BAD_REQUEST
    return ngx.say("The body must be a whole number.")
  end

  local players = {}
  for index, keys in ipairs(scores:get_keys(0)) do players[index] = { keys = keys, score = scores:get(keys) or 0 } end
  table.sort(players, function(a, b) return a.score > b.score end)
  for rank = 1, math.min(#players, SHOWN) do
    local player = players[rank]
    ngx.say(("%d. %s %d%s"):format(rank, player.keys:sub(1, 12), player.score, player.keys == caller and " (you)" or ""))
  end
end

return { serve = serve }

-- The listings that a player has pasted. They are public, so they stay out of the player's save, and cannot slow it.
local mod = ...
local board = {}

local storage = mod.storage
local MAX_LISTINGS, MAX_BYTES = 200, 400000

local function key_of(session) return "board:" .. session.name end

local function is_open_listing(found) return found.listing and not found.ended end

local function keep(session, listings)
  local kept, tokens, is_kept, bytes = {}, {}, {}, 0
  for place, found in ipairs(listings) do found.place = place end
  table.sort(listings, function(a, b)
    local first, second = math.min(a.listing.Posted or 0, os.time()), math.min(b.listing.Posted or 0, os.time())
    return first > second or first == second and a.place < b.place
  end)
  for _, found in ipairs(listings) do
    local id = found.from.id .. found.listing.Id
    if not is_kept[id] and #kept < MAX_LISTINGS and bytes + #found.token <= MAX_BYTES then
      kept[#kept + 1], tokens[#tokens + 1], is_kept[id], bytes = found, found.token, true, bytes + #found.token
    end
  end
  storage:set_string(key_of(session), table.concat(tokens, "\n"))
  return kept
end

--- The open listings, the newest first, with those among `pasted` added. Each says what the player could pay now.
function board.read(session, pasted)
  local texts, listings = { storage:get_string(key_of(session)) }, {}
  for _, found in ipairs(pasted or {}) do texts[#texts + 1] = is_open_listing(found) and found.token or nil end
  for _, text in ipairs({ table.concat(texts, "\n", 2), texts[1] }) do
    local result = session.trader:read_paste(text, nil, mod.inventory.have(session.player))
    if not result then return listings end
    for _, found in ipairs(result.found) do listings[#listings + 1] = is_open_listing(found) and found or nil end
  end
  return keep(session, listings)
end

function board.clear(session) storage:set_string(key_of(session), "") end

return board

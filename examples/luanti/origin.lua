-- Notices a world that is no longer in its folder. A copy has the same key, so it could accept what the original declines.
local mod = ...
local inventory = mod.inventory
local origin = {}

local HOME, FORMER = "gxt_trade:home", "gxt_trade:former_state_"

--- The same folder may be reached as bin/../worlds/a, or with either slash.
local function normalised(path)
  local parts = {}
  for part in path:gmatch("[^/\\]+") do
    if part == ".." and #parts > 0 then parts[#parts] = nil elseif part ~= "." then parts[#parts + 1] = part end
  end
  return table.concat(parts, "/")
end

origin.here = normalised(minetest.get_worldpath())

function origin.settle_here(player) player:get_meta():set_string(HOME, origin.here) end

--- The folder that the player's key was last used in, if it is another one.
function origin.former_folder(player)
  local home = player:get_meta():get(HOME)
  return home ~= origin.here and home or nil
end

--- Gives the player a new key with the same name and contacts. The old state is set aside, and not deleted.
function origin.renew_key(session)
  local old, meta = session.overview, session.player:get_meta()
  local no_save = { have = function() return {} end, apply = function() return true end }
  local trader = assert(mod.gxt.new_trader({ name = old.me.name, chat_limit = old.chat_limit }, no_save))
  for _, contact in ipairs(old.contacts) do
    if contact.card then trader:add_contact(contact.card, contact.name) end
  end
  local serial = 1
  while meta:contains(FORMER .. serial) do serial = serial + 1 end
  meta:set_string(FORMER .. serial, inventory.stored_state(session.player))
  inventory.store_state(session, trader.state)
  origin.settle_here(session.player)
  session.overview, session.is_new = assert(session.trader:list()), true
end

return origin

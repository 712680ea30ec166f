-- Each player's trader and open form, from joining to leaving.
local mod = ...
local gxt, disk, inventory = mod.gxt, mod.disk, mod.inventory
local sessions = {}

local FORM = "gxt_trade:form"
local POLL_SECONDS = 0.25

local by_name = {}

local function show(session)
  session.is_open, session.hides_token = true, false
  minetest.show_formspec(session.name, FORM, mod.pages(session))
end

--- A state that cannot be read stays as it is, and is never replaced by a new one.
local function load_trader(session)
  local state, hooks = inventory.stored_state(session.player), inventory.hooks(session)
  if state then
    session.trader, session.problem = gxt.open_trader(state, hooks)
  else
    session.trader, session.problem = gxt.new_trader({ name = session.name }, hooks)
  end
  session.overview = session.trader and assert(session.trader:list())
end

function sessions.open(name)
  local session = by_name[name]
  if not session then return false, "Only a player in the world can trade." end
  if session.problem then return false, "Your trading data cannot be used: " .. session.problem end
  -- It opens by itself once the plugin is compiled and the player's key is on disk, since it shows their card.
  session.is_wanted = not session.trader or session.is_new
  if session.is_wanted then return true, "Getting ready to trade..." end
  inventory.collect(session.player)
  session.view, session.notice = { page = "paste" }, nil
  show(session)
  return true
end

local function poll(session)
  if not session.trader and not session.problem and gxt.is_ready() then
    load_trader(session)
    session.is_new = session.unsaved ~= nil
  end
  if session.unsaved and disk.has(session.name, session.unsaved) then
    session.unsaved, session.is_new = nil, false
    if session.is_open and session.hides_token then show(session) end
  end
  if session.is_wanted and (session.problem or session.trader and not session.is_new) then
    session.is_wanted = false
    local opened, problem = sessions.open(session.name)
    if not opened then minetest.chat_send_player(session.name, problem) end
  end
end

local function receive(player, form, fields)
  local session = by_name[player:get_player_name()]
  if form ~= FORM or not session or not session.is_open then return false end
  if fields.quit then
    session.is_open = false
    inventory.take_back_offer(player)
  elseif not (fields.scroll or ""):find("^CHG") then
    mod.actions(session, fields)
    show(session)
  end
  return true
end

function sessions.begin()
  gxt.start()
  minetest.register_on_player_receive_fields(receive)
  minetest.register_on_leaveplayer(function(player) by_name[player:get_player_name()] = nil end)
  minetest.register_on_joinplayer(function(player)
    local name = player:get_player_name()
    by_name[name] = { name = name, player = player, source = "main" }
    player:get_inventory():set_size(inventory.OFFER, inventory.OFFER_SIZE)
    inventory.take_back_offer(player)
  end)

  local elapsed = 0
  minetest.register_globalstep(function(seconds)
    elapsed = elapsed + seconds
    if elapsed < POLL_SECONDS then return end
    elapsed = 0
    for _, session in pairs(by_name) do poll(session) end
  end)
end

return sessions

-- Each player's trader and open form, from joining to leaving.
local mod = ...
local gxt, disk, inventory = mod.gxt, mod.disk, mod.inventory
local origin, words, S = mod.origin, mod.words, mod.words.S
local sessions = {}

local FORM = "gxt_trade:form"
local POLL_SECONDS = 0.25

local by_name = {}

local function show(session)
  session.is_open, session.hides_token = true, false
  session.form = mod.form.show(session)
  minetest.show_formspec(session.name, FORM, session.form)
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
  if not origin.former_folder(session.player) then origin.settle_here(session.player) end
end

--- The offer's slots show only in the form, so nothing may stay in them once it is gone.
local function close(session)
  session.is_open = false
  words.speak_to(session.name)
  if inventory.take_back_offer(session.player) then
    minetest.chat_send_player(session.name, S("Your inventory is full. The items of your offer are under Waiting in /trade."))
  end
end

function sessions.open(name)
  local session = by_name[name]
  if not session then return false, S("Only a player in the world can trade.") end
  if session.problem then return false, S("Your trading data cannot be used: @1", session.problem) end
  -- It opens by itself once the plugin is compiled and the player's key is on disk, since it shows their card.
  session.is_wanted = not session.trader or session.is_new
  if session.is_wanted then return true, S("Getting ready to trade. The form opens once your world has been saved.") end
  session.view, session.notice, session.pasted, session.last_click = { page = "home" }, nil, nil, nil
  show(session)
  return true
end

local function poll(session)
  words.speak_to(session.name)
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
  if not session or not session.is_open then return false end
  -- Fields from another form mean that it has replaced this one.
  if form ~= FORM or fields.quit then
    close(session)
  elseif not (fields.scroll or ""):find("^CHG") and not mod.clicks.is_second(session, fields) then
    words.speak_to(session.name)
    mod.form.handle(session, fields)
    show(session)
  end
  return form == FORM
end

function sessions.begin()
  gxt.start()
  minetest.register_on_player_receive_fields(receive)
  minetest.register_on_dieplayer(function(player)
    local session = by_name[player:get_player_name()]
    if session then close(session) end
  end)
  minetest.register_on_leaveplayer(function(player) by_name[player:get_player_name()] = nil end)
  minetest.register_on_joinplayer(function(player)
    local name = player:get_player_name()
    by_name[name] = { name = name, player = player }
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

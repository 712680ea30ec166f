-- The first page: a box to paste into, the items to sell, and the player's own card.
local mod = ...
local actions, inventory, widgets, pages, S = mod.actions, mod.inventory, mod.widgets, mod.pages, mod.words.S
local label, button = widgets.label, widgets.button
local home = {}
pages.home = home

local COLUMNS, SLOTS_SHOWN = 18, 36

--- Luanti gives every single player this name.
function home.needs_name(session) return session.overview.me.name == "singleplayer" end

--- Any press on this page takes the name that stands in its field. Says whether the player has one now.
function home.takes_name(session, view, fields)
  view.name, view.pasted = (fields.name or view.name or ""):trim(), fields.pasted
  -- A newcomer's first paste lands in this field, since it has the focus.
  if view.name:find("gx%l:") then view.name, view.pasted = "", view.name end
  if view.name == "" then return actions.tell(session, "bad", S("Type your name first.")) end
  return actions.take(session, "update", { name = view.name }) and not home.needs_name(session)
end

local function things_to_sell(session)
  local parts = {}
  for slot, stack in ipairs(session.player:get_inventory():get_list("main")) do
    if stack:is_known() and not stack:is_empty() and #parts < SLOTS_SHOWN then
      parts[#parts + 1] = ("item_image_button[%g,%g;1.1,1.1;%s %d;sell_%d;]"):format(
        0.5 + #parts % COLUMNS * 1.17, 6.2 + math.floor(#parts / COLUMNS) * 1.17, stack:get_name(), stack:get_count(), slot)
    end
  end
  return #parts > 0 and label(0.5, 5.8, S("To sell something, click it.")) .. table.concat(parts) or ""
end

local function identity(session, view)
  local me = session.overview.me
  if view.is_renaming or home.needs_name(session) then
    return label(0.5, 9.2, S("What name do your friends know you by?"), "warning") .. "set_focus[name;true]"
      .. widgets.field(0.5, 9.6, 12, "name", view.name or "") .. button(12.8, 9.6, 5, "rename", S("Use this name"))
  end
  return label(0.5, 9.2, S("You are @1", me.name), nil, 16) .. button(17, 8.9, 4.5, "go_name", S("Change name"))
    .. label(0.5, 9.9, S("Your check code: @1", me.check_code))
    .. widgets.send(session, 11.4, S("For a friend's offer, send your card"), session.overview.send, not session.is_new)
end

function home.show(session, view)
  local prompt = view.is_cut and S("Paste the next part of it.")
    or S("Paste what you were sent: a listing, a whole channel, a card, an offer or an answer.")
  local focus = (view.is_renaming or home.needs_name(session)) and "" or "set_focus[pasted;true]"
  return focus .. widgets.paste_box(2.6, 2, prompt, home.needs_name(session) and view.pasted)
    .. things_to_sell(session) .. identity(session, view)
end

function home.handle(session, view, fields)
  if fields.go_name then view.is_renaming, view.name = true, session.overview.me.name end
  if view.is_renaming and (fields.rename or fields.key_enter_field) and home.takes_name(session, view, fields) then
    view.is_renaming = false
  end
  for slot in ipairs(session.player:get_inventory():get_list("main")) do
    if fields["sell_" .. slot] then
      inventory.offer_slot(session.player, slot)
      pages.compose.open(session, { purpose = "listing" })
    end
  end
end

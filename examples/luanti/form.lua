-- The frame around every page: the menu, the tokens of the last paste, and the notice.
local mod = ...
local items, waiting, inventory, origin, widgets = mod.items, mod.waiting, mod.inventory, mod.origin, mod.widgets
local form = {}

local MENU = {
  { "go_paste", "Paste", "paste" },
  { "go_offer", "New offer", "compose" },
  { "go_listings", "Listings", "own_listings" },
  { "go_trades", "Trades", "trades" },
  { "go_contacts", "Contacts", "contacts" },
  { "go_waiting", "Waiting", "waiting" },
}

--- The page that must be dealt with before any other.
local function required_page(session)
  if origin.former_folder(session.player) then return "moved" end
  -- Luanti gives every single player this name.
  if session.overview.me.name == "singleplayer" then return "name" end
end

local function menu()
  local parts = {}
  for index, entry in ipairs(MENU) do parts[index] = widgets.button(0.5 + (index - 1) * 3.1, 0.3, 3, entry[1], entry[2]) end
  return table.concat(parts) .. "button_exit[19.3,0.3;2.2,0.9;close;Close]"
end

local function footer(session)
  local entries, notice = waiting.list(session.player), session.notice
  if notice and (notice.tone == "bad" or #entries == 0) then return widgets.paragraph(12.85, 1.3, notice.text, notice.tone) end
  if #entries == 0 or session.view.page == "waiting" then return "" end
  return widgets.label(0.5, 13.4, "Waiting for room: " .. items.in_words(entries), "warning", 17.5)
    .. widgets.button(18.3, 12.95, 3.2, "collect", "Collect")
end

--- The formspec for the session's view.
function form.show(session)
  local required = required_page(session)
  if required and session.view.page ~= required then session.view = { page = required } end
  if not session.view.uses_slots then inventory.take_back_offer(session.player) end
  return "formspec_version[4]size[22,14.3]" .. menu() .. mod.pages.paste.tabs(session)
    .. mod.pages[session.view.page].show(session, session.view) .. footer(session)
end

--- Acts on a press.
function form.handle(session, fields)
  local view = session.view
  session.notice = nil
  view.scrolled = fields.scroll and minetest.explode_scrollbar_event(fields.scroll).value or view.scrolled
  if required_page(session) then return mod.pages[view.page].handle(session, view, fields) end

  for _, entry in ipairs(MENU) do
    if fields[entry[1]] then
      session.view, session.pasted = { page = entry[3] }, nil
      return
    end
  end
  if fields.collect then waiting.deliver(session.player) end
  if fields.collect and #waiting.list(session.player) > 0 then session.view = { page = "waiting" } return end
  if fields.next_part then view.part = (view.part or 0) + 1 end
  if not mod.pages.paste.takes(session, fields) then mod.pages[view.page].handle(session, view, fields) end
end

return form

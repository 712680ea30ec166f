-- The frame around every page: the tabs, the tokens of the last paste, the notice, and what waits for room.
local mod = ...
local items, waiting, inventory, origin, widgets = mod.items, mod.waiting, mod.inventory, mod.origin, mod.widgets
local S = mod.words.S
local form = {}

local function tabs()
  return {
    { "go_paste", S("Paste"), "home" },
    { "go_board", S("Board"), "board" },
    { "go_listings", S("Sell"), "own_listings" },
    { "go_offer", S("Offer"), "compose" },
    { "go_trades", S("Trades"), "trades" },
    { "go_contacts", S("Contacts"), "contacts" },
    { "go_waiting", S("Waiting"), "waiting" },
  }
end

--- The tab that a page stands under. Any other page stays under the tab that led to it.
local TAB_OF = { order = "trades", listing = "board", card = "contacts", compare = "contacts" }

--- The page that must be dealt with before any other.
local function required_page(session)
  if origin.former_folder(session.player) then return "moved" end
  if mod.pages.home.needs_name(session) then return "home" end
end

local function menu(session)
  local parts, view = {}, session.view
  local own = view.purpose == "listing" and "own_listings" or not view.purpose and (TAB_OF[view.page] or view.page)
  for _, tab in ipairs(tabs()) do session.tab = tab[3] == own and own or session.tab end
  for index, tab in ipairs(tabs()) do
    local x = 0.5 + (index - 1) * 2.7
    parts[index] = (tab[3] == session.tab and widgets.mark(x, 0.3, 2.6) or "") .. widgets.button(x, 0.3, 2.6, tab[1], tab[2])
  end
  return table.concat(parts) .. ("button_exit[19.4,0.3;2.1,0.9;close;%s]"):format(widgets.plain(S("Close"), 9))
end

local function footer(session)
  local entries, notice = waiting.list(session.player), session.notice
  local text = notice and widgets.paragraph(12.8, 1.2, notice.text, notice.tone) or ""
  if #entries == 0 or session.view.page == "waiting" then return text end
  return text .. widgets.label(0.5, 14.45, S("Waiting for room: @1", items.in_words(entries)), "warning", 17.5)
    .. widgets.button(18.3, 14, 3.2, "collect", S("Collect"))
end

--- The formspec for the session's view.
function form.show(session)
  local required = required_page(session)
  if required and session.view.page ~= required then session.view = { page = required } end
  if not session.view.uses_slots and session.view.page ~= "compose" then inventory.take_back_offer(session.player) end
  return "formspec_version[4]size[22,15]" .. menu(session) .. mod.pages.paste.tabs(session)
    .. mod.pages[session.view.page].show(session, session.view) .. footer(session)
end

--- Acts on a press.
function form.handle(session, fields)
  local view = session.view
  session.notice = nil
  view.scrolled = fields.scroll and minetest.explode_scrollbar_event(fields.scroll).value or view.scrolled
  if required_page(session) == "moved" then return mod.pages.moved.handle(session, view, fields) end
  if required_page(session) and not mod.pages.home.takes_name(session, view, fields) then return end

  for _, tab in ipairs(tabs()) do
    if fields[tab[1]] then
      session.view, session.pasted = { page = tab[3] }, nil
      return
    end
  end
  if fields.collect then waiting.collect(session.player) end
  if fields.collect and #waiting.list(session.player) > 0 then session.view = { page = "waiting" } return end
  if fields.next_part then view.part = (view.part or 0) + 1 end
  if not mod.pages.paste.takes(session, fields) then mod.pages[view.page].handle(session, view, fields) end
end

return form

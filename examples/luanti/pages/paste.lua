-- Reads what the player pasted, and opens the page for each token in it.
local mod = ...
local actions, widgets, pages = mod.actions, mod.widgets, mod.pages
local label, button, tell = widgets.label, widgets.button, actions.tell
local paste, message = {}, {}
pages.paste, pages.message = paste, message

local TABS_SHOWN = 3
--- An answer goes first, since a counter-offer may ask for the items that it gives back.
local KINDS = { "answer", "order", "card", "message" }

function paste.show(session)
  local me = session.overview.me
  local wanted = session.unfinished and "the next part of it." or "what you were sent: a listing, a card, an order or an answer."
  return "set_focus[pasted;true]" .. widgets.paste_box(2.6, 3.5, "Paste " .. wanted)
    .. label(0.5, 9, "You are " .. me.name, nil, 17) .. button(18.3, 8.6, 3.2, "go_name", "Change name")
    .. label(0.5, 9.7, "Your check code: " .. me.check_code)
    .. widgets.send(session, 11.4, "For a friend's offer, send your card", session.overview.send, not session.is_new)
end

function paste.handle(session, _, fields)
  if fields.go_name then session.view = { page = "name", name = session.overview.me.name } end
end

function message.show(session, view)
  local payload = view.found.payload
  local text = view.found.withdraws and "They withdraw an order. Paste that order too, so that you can decline it."
  return label(0.5, 2.6, "A message from " .. view.found.from.name) .. widgets.sender(session, 3.2, view.found.from)
    .. widgets.paragraph(3.8, 7, text or type(payload) == "string" and payload or mod.gxt.json.encode(payload))
    .. widgets.paste_box(11.4, 0.9, "Paste more")
end

function message.handle() end

local function read(session, text) return session.trader:read(text) or {} end

local function first_of(found, test)
  for _, each in ipairs(found) do if test(each) then return each end end
end

local function of_type(found, kind) return first_of(found, function(each) return each.type == kind end) end

--- The tokens that need a page. A card that comes with something else only introduces its owner.
local function matters_in(found)
  local matters = {}
  local function is_aside(each)
    return first_of(found, function(other)
      if other == each or not other.from or other.from.id ~= each.from.id then return false end
      return each.withdraws and each.withdraws == other.id or each.type == "card" and not each.listing and other.type ~= "card"
    end)
  end
  for _, kind in ipairs(KINDS) do
    for _, each in ipairs(found) do
      if each.type == kind and not is_aside(each) then matters[#matters + 1] = each end
    end
  end
  return matters
end

--- Opens the matter at `place` of the last paste. It is read anew, since a step may have changed what it means.
function paste.open_matter(session, place)
  local found = read(session, session.pasted.text)
  local matters = matters_in(found)
  local matter = matters[place]
  session.pasted.matters, session.pasted.place = matters, place
  local card = first_of(found, function(each) return each.type == "card" and each.from.id == matter.from.id end)
  if matter.type == "message" then
    session.view = { page = "message", found = matter }
  elseif matter.type == "card" then
    pages[matter.listing and "listing" or "card"].open(session, matter)
  else
    pages[matter.type].open(session, matter, card and card.token or matter.token)
  end
end

--- Goes on to the next matter of the last paste, and says if there was one.
function paste.open_next(session)
  local has_next = session.pasted and session.pasted.place < #session.pasted.matters
  if has_next then paste.open_matter(session, session.pasted.place + 1) end
  return has_next
end

--- Chats cut long text into messages, and a player may paste those one by one. This joins `text` to what it continues.
local function with_earlier_parts(session, text)
  local found = read(session, text)
  if session.unfinished then
    local joined = session.unfinished .. "\n" .. text
    local in_joined = read(session, joined)
    if #found == 0 or not of_type(in_joined, "unreadable") then text, found = joined, in_joined end
  end
  for _, earlier in ipairs(session.last_found or {}) do
    local needs_it = first_of(found, function(each)
      if not each.from or not earlier.from or each.from.id ~= earlier.from.id then return false end
      if earlier.type == "order" then return each.withdraws == earlier.id end
      return earlier.type == "card" and not earlier.listing and each.type ~= "card" and not of_type(found, "card")
    end)
    if needs_it then text = earlier.token .. "\n" .. text end
  end
  return text
end

local function open(session, pasted)
  local text = with_earlier_parts(session, pasted)
  local found, problem = session.trader:read(text)
  session.view, session.pasted, session.unfinished = { page = "paste" }, nil, nil
  if not found then return actions.refuse(session, problem) end
  if of_type(found, "key") then return tell(session, "bad", "That holds a private key. Never send one to anybody.") end

  local unreadable, matters = of_type(found, "unreadable"), matters_in(found)
  if unreadable then session.unfinished = text else session.last_found = found end
  if #matters > 0 and not (unreadable and matters[1].type == "card" and not matters[1].listing) then
    session.pasted = { text = text }
    paste.open_matter(session, 1)
  elseif not unreadable then
    tell(session, "warning", #found > 0 and "You wrote this. Send it to your friend." or "There is no token in this text.")
  end
  if unreadable then actions.refuse(session, unreadable.error) end
end

--- A button for each matter of the last paste, if it held several.
function paste.tabs(session)
  local pasted = session.pasted
  if not pasted or #pasted.matters < 2 then return "" end
  local first = pasted.place - (pasted.place - 1) % TABS_SHOWN
  local parts = { label(0.5, 1.75, ("%d of %d pasted"):format(pasted.place, #pasted.matters), "warning", 4) }
  for place = first, math.min(first + TABS_SHOWN - 1, #pasted.matters) do
    local matter = pasted.matters[place]
    parts[#parts + 1] = (place == pasted.place and ("style[matter_%d;bgcolor=#ffd866]"):format(place) or "")
      .. button(4.5 + (place - first) * 4.9, 1.3, 4.8, "matter_" .. place,
        ("%s: %s"):format(matter.listing and "listing" or matter.type, matter.from.name))
  end
  return table.concat(parts) .. button(19.3, 1.3, 2.2, "next_matter", "Next")
end

--- Handles the paste box and those buttons, which any page may show. Gives true if the press was on one of them.
function paste.takes(session, fields)
  local pasted = session.pasted
  if fields.open and fields.pasted then open(session, fields.pasted) return true end
  for place in ipairs(pasted and pasted.matters or {}) do
    if fields["matter_" .. place] or fields.next_matter and place == pasted.place % #pasted.matters + 1 then
      paste.open_matter(session, place)
      return true
    end
  end
  return false
end

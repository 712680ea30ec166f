-- The form: one function for each page, from a session and its view to formspec text.
local mod = ...
local inventory, widgets = mod.inventory, mod.widgets
local label, button, exchange = widgets.label, widgets.button, widgets.exchange
local pages = {}

local OUTCOMES = { open = "Waiting", accepted = "Accepted", declined = "Declined", settled = "Settled" }
local MAX_LISTED = 200

function pages.name(_, view)
  return label(0.5, 1.8, "What name do your friends know you by? It goes on your card.")
    .. "set_focus[name;true]" .. widgets.field(0.5, 2.1, 7.8, "name", view.name or "")
    .. button(8.5, 2.1, 3, "rename", "Use this name")
end

function pages.paste(session, view)
  local me = session.overview.me
  local wanted = view.earlier and "the next part of it." or "whatever your friend sent: a card, an order or an answer."
  return label(0.5, 1.8, "Paste " .. wanted)
    .. "set_focus[pasted;true]textarea[0.5,2.1;11,2.4;pasted;;]"
    .. button(0.5, 4.7, 3, "open", "Open")
    .. label(0.5, 6.4, "You are " .. me.name, nil, 44) .. button(8.5, 6, 3, "go_name", "Change name")
    .. label(0.5, 7.1, "Your check code: " .. me.check_code)
    .. widgets.send(session, 7.8, "To buy, send your card", session.overview.send, true)
end

function pages.offer(session, view)
  local contacts = session.overview.contacts
  if #contacts == 0 then return label(0.5, 1.8, "Ask the buyer for their card, and paste it first.") end
  local names, parts = {}, {}
  for index, contact in ipairs(contacts) do names[index] = contact.name end
  for index = 1, math.min(#view.matches, 8) do
    local x = 3.85 + (index - 1) * 0.95
    if index == view.price then parts[#parts + 1] = ("box[%g,4.3;0.9,0.9;#ffd866]"):format(x - 0.05) end
    parts[#parts + 1] = ("item_image_button[%g,4.35;0.8,0.8;%s;price_%d;]"):format(x, view.matches[index], index)
  end
  return "style_type[list;size=0.8;spacing=0.15]"
    .. label(0.5, 1.7, "To") .. widgets.choices(0.5, 2, 3, 5.8, "contact", names, view.contact)
    .. label(3.85, 1.7, "You give: put stacks here")
    .. ("list[current_player;%s;3.85,2;8,1;]"):format(inventory.OFFER)
    .. label(3.85, 3.15, "You want: how many, and the item's name") .. widgets.field(3.85, 3.4, 1.4, "amount", view.amount)
    .. widgets.field(5.4, 3.4, 4.5, "search", view.search) .. button(10.05, 3.4, 1.25, "find", "Find") .. table.concat(parts)
    .. (#view.matches == 0 and view.search ~= "" and label(3.85, 4.75, "No item has that name.", "warning") or "")
    .. "list[current_player;main;3.85,5.35;8,4;]"
    .. ("listring[current_player;%s]listring[current_player;main]"):format(inventory.OFFER)
    .. button(0.5, 8.05, 3, "review", "Review the order")
end

function pages.review(_, view)
  local request = view.order.Requests[1]
  return label(0.5, 1.8, "Your order to " .. view.to.name) .. widgets.sender(2.25, view.to)
    .. exchange(2.8, 4.4, { "You give", "You get" }, { { request.Offered, request.Wanted } })
    .. label(0.5, 7.6, "An order cannot be taken back. Only the buyer's answer ends it.", "warning")
    .. button(0.5, 8.05, 3, "change", "Change it") .. button(8.5, 8.05, 3, "make", "Make the order")
end

function pages.order(session, view)
  local found, rows, taken = view.found, {}, {}
  for _, id in ipairs(found.accepted or {}) do taken[id] = true end
  for index, request in ipairs(found.order.Requests) do
    if found.status ~= "accepted" or taken[request.Id] then
      rows[#rows + 1] = { request.Offered, request.Wanted, tick = view.ticks and view.ticks[index] }
    end
  end
  local title = found.send and ("You %s this order from "):format(found.status) or "An order from "
  return label(0.5, 1.8, title .. found.from.name, found.send and "good" or nil) .. widgets.sender(2.25, found.from)
    .. (found.order.Note and widgets.paragraph(2.55, 0.9, "Note: " .. found.order.Note) or "")
    .. exchange(found.order.Note and 3.5 or 2.8, found.order.Note and 3.9 or 4.6, { "You get", "You give" }, rows, view.scrolled)
    .. (found.send and widgets.send(session, 7.8, "Your answer", found.send)
      or button(0.5, 8.05, 3, "accept", "Accept") .. button(3.7, 8.05, 3, "decline", "Decline"))
end

function pages.answer(_, view)
  local declined = #view.found.accepted == 0
  return label(0.5, 1.8, view.found.from.name .. (declined and " declined your order" or " accepted your order"))
    .. (view.found.note and widgets.paragraph(2.1, 0.9, "Note: " .. view.found.note) or "")
    .. exchange(3.1, 4.5, { declined and "You get back" or "You get" }, { { view.found.add, {} } })
    .. button(0.5, 8.05, 3.5, "settle", declined and "Take my items back" or "Settle the trade")
end

function pages.message(_, view)
  local payload = view.found.payload
  return label(0.5, 1.8, "A message from " .. view.found.from.name) .. widgets.sender(2.25, view.found.from)
    .. widgets.paragraph(2.8, 6, type(payload) == "string" and payload or mod.gxt.json.encode(payload))
end

local function trade_details(session, trade)
  local is_open, parts = trade.status == "open", {}
  if trade.items and trade.status ~= "declined" then
    local titles = is_open and { "You offer", "You ask" } or { "You gave", "You got" }
    parts[1] = exchange(4.3, 3.1, titles, { { trade.items.give, trade.items.receive } })
  end
  if trade.send then
    parts[#parts + 1] = widgets.send(session, 7.8, is_open and "Your order" or "Your answer", trade.send)
  elseif trade.side == "buyer" then
    parts[#parts + 1] = label(0.5, 7.8, "For your answer to so old a trade, paste its order again.")
  end
  return table.concat(parts)
end

function pages.trades(session, view)
  local trades, lines = session.overview.trades, {}
  if #trades == 0 then return label(0.5, 1.8, "No trades yet.") end
  for index = 1, math.min(#trades, MAX_LISTED) do
    local trade = trades[index]
    local terms = trade.items and trade.status ~= "declined"
      and (": give %s, get %s"):format(widgets.in_words(trade.items.give), widgets.in_words(trade.items.receive))
    local direction = trade.side == "seller" and "to" or "from"
    lines[index] = ("%s - %s %s%s"):format(OUTCOMES[trade.status], direction, trade.name, terms or "")
  end
  return widgets.choices(0.5, 1.6, 11, 2.4, "trade", lines, view.trade) .. trade_details(session, trades[view.trade])
end

local function footer(session)
  local waiting = inventory.waiting(session.player)
  local notice = session.notice
  if notice and (notice.tone == "bad" or #waiting == 0) then return widgets.paragraph(9.15, 1.1, notice.text, notice.tone) end
  if #waiting == 0 then return "" end
  return label(0.5, 9.6, "Waiting for room: " .. widgets.in_words(waiting), "warning", 52)
    .. button(9.5, 9.2, 2, "collect", "Collect")
end

return function(session)
  -- Luanti gives every single player this name.
  if session.overview.me.name == "singleplayer" and session.view.page ~= "name" then session.view = { page = "name" } end
  return "formspec_version[4]size[12,10.4]"
    .. button(0.5, 0.4, 3, "go_paste", "Paste") .. button(3.7, 0.4, 3, "go_offer", "New offer")
    .. button(6.9, 0.4, 3, "go_trades", "Trades") .. "button_exit[10.1,0.4;1.4,0.8;close;Close]"
    .. pages[session.view.page](session, session.view)
    .. footer(session)
end

-- What the form's buttons do. Each asks the trader, and chooses the next page from what it says.
local mod = ...
local inventory, items = mod.inventory, mod.items

local function tell(session, tone, text) session.notice = { tone = tone, text = text } end

local FRIENDLIER = {
  ["not enough items"] = "You do not have all of those items. Wear and metadata must match too.",
  ["already settled"] = "This trade is over already.",
}

local function refuse(session, problem)
  local code, detail = problem:match("^([%l ]+): (.*)")
  detail = (detail or problem):gsub("^%l+: ", ""):gsub("^%l", string.upper)
  tell(session, "bad", FRIENDLIER[code] or detail)
end

--- Takes a step of the trader that pays from the list `source`. Nil if it was refused.
local function take(session, source, name, ...)
  session.source = source
  local step, problem = session.trader[name](session.trader, ...)
  if step then session.overview = assert(session.trader:list()) else refuse(session, problem) end
  return step
end

local function show_trade(session, id)
  session.view = { page = "trades", trade = 1 }
  for index, trade in ipairs(session.overview.trades) do
    if trade.id == id then session.view.trade = index end
  end
end

local function new_offer(session, contact_id)
  session.view = { page = "offer", contact = 1, search = "", amount = "1", matches = {} }
  for index, contact in ipairs(session.overview.contacts) do
    if contact.id == contact_id then session.view.contact = index end
  end
end

local function show_order(session, found, introduction)
  session.view = { page = "order", found = found, introduction = introduction }
  if found.send or found.order.AllOrNothing or #found.order.Requests < 2 then return end
  session.view.ticks = {}
  for index in ipairs(found.order.Requests) do session.view.ticks[index] = false end
end

local ANSWERS = { settled = "This trade is over already.", unknown = "This answers no order that was made in this world." }

local function open(session, text)
  local found, problem = session.trader:read(text)
  if not found then return refuse(session, problem) end
  local first, cards = {}, {}
  for _, each in ipairs(found) do
    first[each.type] = first[each.type] or each
    if each.type == "card" then cards[each.from.id] = each.token end
  end

  if first.key then
    tell(session, "bad", "That holds a private key. Never send one to anybody.")
  elseif first.answer and first.answer.status == "open" then
    session.view = { page = "answer", found = first.answer }
  elseif first.order then
    show_order(session, first.order, cards[first.order.from.id] or first.order.token)
  elseif first.unreadable then
    session.view.earlier = text
    refuse(session, first.unreadable.error)
  elseif first.answer then
    tell(session, "warning", ANSWERS[first.answer.status])
  elseif first.message then
    session.view = { page = "message", found = first.message }
  elseif first.card then
    local step = take(session, "main", "add_contact", first.card.token)
    if step then new_offer(session, step.id) end
  else
    tell(session, "warning", first.own and "You wrote this. Send it to your friend." or "There is no token in this text.")
  end
end

local handlers = {}

function handlers.name(session, view, fields)
  view.name = fields.name or view.name
  if not view.name or not (fields.rename or fields.key_enter_field) then return end
  if take(session, "main", "update", { name = view.name:trim() }) then session.view = { page = "paste" } end
end

local function is_whole(session, text)
  local found = session.trader:read(text)
  for _, each in ipairs(found or {}) do if each.type == "unreadable" then return false end end
  return found ~= nil
end

--- A long token may be pasted part by part. A paste that completes nothing and has a token of its own starts afresh.
function handlers.paste(session, view, fields)
  if not fields.open then return end
  local text = fields.pasted or ""
  local joined = view.earlier and view.earlier .. "\n" .. text
  if joined and (is_whole(session, joined) or #(session.trader:read(text) or {}) == 0) then text = joined end
  view.earlier = nil
  open(session, text)
end

local function review(session, view)
  local offered, amount = inventory.items_in(session.player, inventory.OFFER), tonumber(view.amount:match("^%s*(%d+)%s*$") or "")
  local price = view.matches[view.price]
  if #offered == 0 then return tell(session, "bad", "Put what you give into the slots at the top.") end
  if not price or not amount then return tell(session, "bad", "Name the item that you want, and how many.") end
  for _, item in ipairs(offered) do item.DisplayName = items.is_known(item.Id) and items.title(item.Id) or nil end
  local wanted = { { Id = price, DisplayName = items.title(price), Amount = amount } }
  session.view = {
    page = "review",
    to = session.overview.contacts[view.contact],
    order = { Requests = { { Offered = offered, Wanted = wanted } } },
    form = view,
  }
end

--- The line that was chosen in a list, if it exists.
local function chosen_line(event, lines)
  local index = event and minetest.explode_textlist_event(event).index
  return lines[index or 0] and index
end

function handlers.offer(session, view, fields)
  view.contact = chosen_line(fields.contact, session.overview.contacts) or view.contact
  view.amount = fields.amount or view.amount
  if fields.search and fields.search ~= view.search then
    view.search, view.matches, view.price = fields.search, items.search(fields.search), 1
  end
  for index in ipairs(view.matches) do view.price = fields["price_" .. index] and index or view.price end
  if fields.review and session.overview.contacts[view.contact] then review(session, view) end
end

function handlers.review(session, view, fields)
  if fields.change then session.view = view.form end
  local step = fields.make and take(session, inventory.OFFER, "offer", view.to.id, view.order)
  if step then show_trade(session, step.id) end
end

function handlers.order(session, view, fields)
  local found, accept = view.found, {}
  view.scrolled = fields.scroll and minetest.explode_scrollbar_event(fields.scroll).value or view.scrolled
  for index, request in ipairs(found.order.Requests) do
    if view.ticks and fields["take_" .. index] then view.ticks[index] = fields["take_" .. index] == "true" end
    if fields.accept and (not view.ticks or view.ticks[index]) then accept[#accept + 1] = request.Id end
  end
  if found.send or not (fields.accept or fields.decline) then return end
  if fields.accept and #accept == 0 then return tell(session, "bad", "Tick the offers that you want, or decline.") end
  if take(session, "main", "add_contact", view.introduction) and take(session, "main", "answer", found.token, accept) then
    show_order(session, session.trader:read(found.token)[1])
  end
end

function handlers.answer(session, view, fields)
  local step = fields.settle and take(session, "main", "settle", view.found.token)
  if not step then return end
  show_trade(session, step.id)
  tell(session, "good", "You received " .. mod.widgets.in_words(step.add) .. ".")
end

function handlers.message() end

function handlers.trades(session, view, fields)
  local line = chosen_line(fields.trade, session.overview.trades)
  if line then view.trade, view.part = line, 0 end
end

return function(session, fields)
  session.notice = nil
  if fields.go_paste then
    session.view = { page = "paste" }
  elseif fields.go_name then
    session.view = { page = "name", name = session.overview.me.name }
  elseif fields.go_offer then
    new_offer(session)
  elseif fields.go_trades then
    show_trade(session)
  else
    if fields.collect then inventory.collect(session.player) end
    if fields.next_part then session.view.part = (session.view.part or 0) + 1 end
    handlers[session.view.page](session, session.view, fields)
  end
end

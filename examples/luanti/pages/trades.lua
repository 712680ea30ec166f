-- Every trade with its outcome and its token, and the two ways out of an order that gets no answer.
local mod = ...
local actions, exchange, items, widgets, pages = mod.actions, mod.exchange, mod.items, mod.widgets, mod.pages
local label, button, take = widgets.label, widgets.button, actions.take
local rule, words, S = mod.reclaim, mod.words, mod.words.S
local trades, reclaim = {}, {}
pages.trades, pages.reclaim = trades, reclaim

local MAX_LISTED = 200

function trades.open(session, id)
  session.view = { page = "trades" }
  for index, trade in ipairs(session.overview.trades) do
    if trade.id == id then session.view.trade = index end
  end
end

local function is_undone(trade) return trade.status == "declined" or trade.status == "reclaimed" end

--- What the player gives and gets, or would have. Nil for an old trade.
local function sides_of(trade)
  if not is_undone(trade) or not trade.order then return trade.items end
  local offered, wanted = items.side_of(trade.order.Requests, "Offered"), items.side_of(trade.order.Requests, "Wanted")
  return trade.side == "seller" and { give = offered, receive = wanted } or { give = wanted, receive = offered }
end

local function way_out(trade)
  if trade.status ~= "open" then return "" end
  if not trade.withdrawn_at then return button(0.5, 10.1, 5, "withdraw", S("Withdraw it")) end
  local left = trade.withdrawn_at + rule.wait - os.time()
  if rule.is_allowed and left <= 0 then return button(16, 10.1, 5.5, "reclaim", S("Reclaim my items")) end
  local otherwise = rule.is_allowed and S("You can reclaim them in @1.", words.duration(left)) or rule.warning()
  return widgets.paragraph(9.75, 1.35, S("Your items come back with their decline.") .. " " .. otherwise, "warning")
end

local function details(session, view, trade)
  local sides, parts = sides_of(trade), { way_out(trade) }
  if sides then
    local titles = trade.status == "open" and exchange.titles()
      or is_undone(trade) and { S("You would have given"), S("You would have got") } or { S("You gave"), S("You got") }
    parts[#parts + 1] = exchange.totals(5.5, 4.2, titles, sides.give, sides.receive, view.scrolled)
  end
  if trade.send then
    local what = trade.side == "buyer" and S("Your answer") or trade.withdrawn_at and S("Your withdrawal") or S("Your offer")
    parts[#parts + 1] = widgets.send(session, 11.4, what, trade.send)
  elseif trade.side == "buyer" then
    parts[#parts + 1] = label(0.5, 11.4, S("For your answer to so old a trade, paste their offer again."))
  end
  return table.concat(parts)
end

local function outcome_of(trade)
  if trade.status == "open" then return trade.withdrawn_at and S("Withdrawn") or S("Waiting") end
  return ({ accepted = S("Accepted"), declined = S("Declined"), reclaimed = S("Reclaimed") })[trade.status] or S("Done")
end

function trades.show(session, view)
  local all, lines = session.overview.trades, {}
  if #all == 0 then return label(0.5, 2.6, S("No trades yet.")) end
  for index = 1, math.min(#all, MAX_LISTED) do
    local sides = sides_of(all[index])
    lines[index] = outcome_of(all[index]) .. " - " .. all[index].name
      .. (sides and ": " .. S("give @1, get @2", items.in_words(sides.give), items.in_words(sides.receive)) or "")
  end
  return widgets.choices(0.5, 2.3, 21, 3, "trade", lines, view.trade or 1) .. details(session, view, all[view.trade or 1])
end

function trades.handle(session, view, fields)
  local line = widgets.chosen(fields.trade, session.overview.trades)
  if line then view.trade, view.part, view.scrolled = line, 0, 0 end
  local trade = session.overview.trades[view.trade or 1]
  if not trade then return end
  if fields.withdraw and take(session, "withdraw", trade.id) then
    view.part = 0
    actions.tell(session, "good", S("Send them this. It asks them to decline."))
  end
  if fields.reclaim and rule.is_allowed then session.view = { page = "reclaim", trade = trade, back = view } end
end

function reclaim.show(_, view)
  return label(0.5, 2.6, S("Take back what you offered to @1?", view.trade.name))
    .. exchange.totals(3.2, 6.3, exchange.titles(), {}, view.trade.items and view.trade.items.give or {}, view.scrolled)
    .. widgets.paragraph(9.6, 2, S("They may have accepted already.") .. " "
      .. S("Then these items exist twice until their answer reaches you, which takes them from you again."), "warning")
    .. button(0.5, widgets.BOTTOM, 4, "change", S("Back"))
    .. button(10, widgets.BOTTOM, 5.5, "make", S("Reclaim them"))
end

function reclaim.handle(session, view, fields)
  if fields.change then session.view = view.back end
  if fields.make and take(session, "reclaim", view.trade.id, rule.wait) then trades.open(session, view.trade.id) end
end

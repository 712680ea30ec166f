-- Every trade with its outcome and its token, and the two ways out of an order that gets no answer.
local mod = ...
local actions, exchange, items, widgets, pages = mod.actions, mod.exchange, mod.items, mod.widgets, mod.pages
local label, button, take = widgets.label, widgets.button, actions.take
local trades, reclaim = {}, {}
pages.trades, pages.reclaim = trades, reclaim

local OUTCOMES = { open = "Waiting", accepted = "Accepted", declined = "Declined", settled = "Settled", reclaimed = "Reclaimed" }
local MAX_LISTED = 200
local DAY = 86400
local MAY_RECLAIM = minetest.settings:get_bool("gxt_trade.allow_reclaim", false)
local RECLAIM_WAIT = math.floor(math.max(tonumber(minetest.settings:get("gxt_trade.reclaim_days") or "") or 7, 0) * DAY)

function trades.open(session, id)
  session.view = { page = "trades" }
  for index, trade in ipairs(session.overview.trades) do
    if trade.id == id then session.view.trade = index end
  end
end

local function moved_items(trade) return trade.status ~= "declined" and trade.status ~= "reclaimed" and trade.items end

local function way_out(trade)
  if trade.status ~= "open" then return "" end
  if not trade.withdrawn_at then return button(0.5, 10.1, 5, "withdraw", "Withdraw it") end
  local days = math.ceil((trade.withdrawn_at + RECLAIM_WAIT - os.time()) / DAY)
  if MAY_RECLAIM and days <= 0 then return button(16, 10.1, 5.5, "reclaim", "Reclaim my items") end
  local later = MAY_RECLAIM and (" You can reclaim them in %d days."):format(days) or ""
  return label(0.5, 10.55, "Withdrawn. Your items come back with their decline." .. later, "warning")
end

local function details(session, view, trade)
  local is_open, parts = trade.status == "open", { way_out(trade) }
  if moved_items(trade) then
    local titles = is_open and { "You offer", "You ask" } or { "You gave", "You got" }
    parts[#parts + 1] = exchange.totals(5.6, 4.3, titles, trade.items.give, trade.items.receive, view.scrolled)
  end
  if trade.send then
    local what = trade.side == "buyer" and "Your answer" or trade.withdrawn_at and "Your withdrawal" or "Your order"
    parts[#parts + 1] = widgets.send(session, 11.4, what, trade.send)
  elseif trade.side == "buyer" then
    parts[#parts + 1] = label(0.5, 11.4, "For your answer to so old a trade, paste its order again.")
  end
  return table.concat(parts)
end

function trades.show(session, view)
  local all, lines = session.overview.trades, {}
  if #all == 0 then return label(0.5, 2.6, "No trades yet.") end
  for index = 1, math.min(#all, MAX_LISTED) do
    local trade = all[index]
    local terms = moved_items(trade)
      and (": give %s, get %s"):format(items.in_words(trade.items.give), items.in_words(trade.items.receive))
    local outcome = trade.status == "open" and trade.withdrawn_at and "Withdrawn" or OUTCOMES[trade.status]
    lines[index] = ("%s - %s %s%s"):format(outcome, trade.side == "seller" and "to" or "from", trade.name, terms or "")
  end
  return widgets.choices(0.5, 2.3, 21, 3.1, "trade", lines, view.trade or 1) .. details(session, view, all[view.trade or 1])
end

function trades.handle(session, view, fields)
  local line = widgets.chosen(fields.trade, session.overview.trades)
  if line then view.trade, view.part, view.scrolled = line, 0, 0 end
  local trade = session.overview.trades[view.trade or 1]
  if not trade then return end
  if fields.withdraw and take(session, "withdraw", trade.id) then
    view.part = 0
    actions.tell(session, "good", "Send them this. It asks them to decline.")
  end
  if fields.reclaim and MAY_RECLAIM then session.view = { page = "reclaim", trade = trade, back = view } end
end

function reclaim.show(_, view)
  return label(0.5, 2.6, "Take back what you offered to " .. view.trade.name .. "?")
    .. exchange.totals(3.2, 6.3, { "You get back" }, view.trade.items and view.trade.items.give or {}, {}, view.scrolled)
    .. widgets.paragraph(9.6, 2, "They may have accepted already. Then these items exist twice until their answer reaches you, "
      .. "and settling it takes them from you again.", "warning")
    .. button(0.5, widgets.BOTTOM, 4, "change", "Back") .. button(10, widgets.BOTTOM, 5.5, "make", "Reclaim them")
end

function reclaim.handle(session, view, fields)
  if fields.change then session.view = view.back end
  if fields.make and take(session, "reclaim", view.trade.id, RECLAIM_WAIT) then trades.open(session, view.trade.id) end
end

-- Someone else's listing, with a button for each price, and the bid that follows.
local mod = ...
local actions, exchange, inventory, items, widgets = mod.actions, mod.exchange, mod.inventory, mod.items, mod.widgets
local pages, label, button, tell, ROW = mod.pages, widgets.label, widgets.button, actions.tell, exchange.ROW
local listing = {}
pages.listing = listing

--- A listing may have 50 lots with 8 prices each, which is too much for one form.
local LOTS_SHOWN = 10

function listing.open(session, found) session.view = { page = "listing", found = found, count = "1", first = 1 } end

local function has_ended(terms) return terms.Until ~= nil and os.time() > terms.Until end

local function lot_rows(view)
  local lots, parts, top = view.found.listing.Lots, {}, 0
  for index = view.first, math.min(view.first + LOTS_SHOWN - 1, #lots) do
    local lot, y = lots[index], top
    for place, price in ipairs(lot.Prices) do
      parts[#parts + 1] = exchange.column(exchange.RIGHT, y, 7.3, price)
        .. button(18.2, y + 0.1, 2.2, ("buy_%d_%d"):format(index, place), #price == 0 and "Take" or "Buy")
      y = y + math.max(#price, 1) * ROW + 0.15
    end
    parts[#parts + 1] = exchange.column(0.7, top, 9.7, lot.Offered)
      .. label(0.7, top + #lot.Offered * ROW + 0.3, ("%.0f listed"):format(lot.Stock), "claim", 9)
      .. button(exchange.RIGHT, y, 6, "haggle_" .. index, #lot.Prices > 0 and "Offer something else" or "Make an offer")
    top = math.max(y + 1.2, top + #lot.Offered * ROW + 0.8)
    parts[#parts + 1] = ("box[0,%g;20.5,0.03;#fff3]"):format(top - 0.15)
  end
  return table.concat(parts), top
end

function listing.show(session, view)
  local found = view.found
  local top, content, height = found.listing.Note and 4.5 or 3.7, lot_rows(view)
  local title = has_ended(found.listing) and "This listing has ended. It is by " or "For sale by "
  return label(0.5, 2.6, title .. found.from.name) .. widgets.sender(session, 3.2, found.from)
    .. widgets.note(3.6, found.listing.Note)
    .. exchange.scrolling(top, 11.6 - top, { "You get", "You give one of these" }, content, height, view.scrolled)
    .. label(0.5, 12.25, "How many lots") .. widgets.field(4, widgets.BOTTOM, 2.2, "count", view.count)
    .. (#found.listing.Lots > LOTS_SHOWN and button(7, widgets.BOTTOM, 4, "more_lots", "More lots") or "")
end

--- A bid is fair only in the listing's own spelling, where this world may know an item by another name.
local function spelt_as_listed(item, lot)
  for _, price in ipairs(lot.Prices) do
    for _, want in ipairs(price) do
      if items.resolve(want.Id) == item.Id then return want.Id end
    end
  end
  return item.Id
end

--- `bid` is { found, lot, count, goods }, and `pay` the items to pay with.
function listing.review_bid(session, bid, pay)
  local entry = { id = bid.lot.Id, count = bid.count, pay = {} }
  for index, item in ipairs(pay) do
    local id = item.is_as_listed and item.Id or spelt_as_listed(item, bid.lot)
    entry.pay[index] = { Id = id, Amount = item.Amount, Data = item.Data, DisplayName = item.DisplayName }
  end
  pages.confirm.open(session, {
    title = "Your bid to " .. bid.found.from.name, person = bid.found.from, give = pay, get = bid.goods, label = "Make the bid",
    advice = "Your items leave now. You get the goods if the seller accepts, and your items back if they decline.",
    run = function()
      local step = actions.take(session, "bid", bid.found.token, { entry }, #pay > 0 and actions.creative_mark(session) or nil)
      local title = "Your bid is made. Send it to " .. bid.found.from.name .. "."
      if step then pages.sent.open(session, title, "Your bid", step.send) end
    end,
  })
end

--- The items that pay `price`, or nil if the player has different ones that could, and so must choose.
local function payment(session, price, count)
  local pay = {}
  for _, want in ipairs(items.totals(price, count)) do
    local kinds, held = {}, 0
    for _, item in ipairs(want.Any and inventory.held(session.player) or {}) do
      if item.Id == items.resolve(want.Id) then kinds[#kinds + 1], held = item, held + item.Amount end
    end
    if #kinds > 1 and held > want.Amount then return nil end
    if held ~= want.Amount then
      kinds = { { Amount = want.Amount, Data = (kinds[1] or want).Data, Attributes = want.Attributes } }
    end
    for _, item in ipairs(kinds) do
      item.Id, item.DisplayName, item.is_as_listed = want.Id, want.DisplayName, true
      pay[#pay + 1] = item
    end
  end
  return pay
end

--- Without a `price`, the player chooses what to offer.
local function begin_bid(session, view, lot, price)
  local count = actions.amount(session, view.count, "The number of lots")
  if not count then return end
  if has_ended(view.found.listing) then return tell(session, "bad", "This listing has ended, and takes no new bid.") end
  if count > lot.Stock then return tell(session, "bad", ("Only %.0f of this lot are listed."):format(lot.Stock)) end
  local bid = { found = view.found, lot = lot, count = count, goods = items.totals(lot.Offered, count) }
  local pay = price and payment(session, price, count)
  if pay then return listing.review_bid(session, bid, pay) end
  pages.compose.open(session, { purpose = "bid", person = view.found.from, bid = bid })
  if price then tell(session, "warning", "Choose which to pay with: " .. items.in_words(items.totals(price, count)) .. ".") end
end

function listing.handle(session, view, fields)
  local lots = view.found.listing.Lots
  view.count = fields.count or view.count
  if fields.more_lots then view.first, view.scrolled = lots[view.first + LOTS_SHOWN] and view.first + LOTS_SHOWN or 1, 0 end
  for index, lot in ipairs(lots) do
    if fields["haggle_" .. index] then return begin_bid(session, view, lot) end
    for place, price in ipairs(lot.Prices) do
      if fields[("buy_%d_%d"):format(index, place)] then return begin_bid(session, view, lot, price) end
    end
  end
end

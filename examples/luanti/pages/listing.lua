-- Someone else's listing, with a button for each price, and the bid that follows.
local mod = ...
local actions, exchange, inventory, items, widgets = mod.actions, mod.exchange, mod.inventory, mod.items, mod.widgets
local pages, label, button, tell, ROW = mod.pages, widgets.label, widgets.button, actions.tell, exchange.ROW
local words, S = mod.words, mod.words.S
local listing = {}
pages.listing = listing

--- A listing may have 50 lots with 8 prices each, which is too much for one form.
local LOTS_SHOWN = 10

local function lot_rows(view)
  local lots, parts, top = view.found.listing.Lots, {}, 0
  for index = view.first, math.min(view.first + LOTS_SHOWN - 1, #lots) do
    local lot, y = lots[index], top
    for place, price in ipairs(lot.Prices) do
      parts[#parts + 1] = exchange.column(0.3, y, 7.6, price)
        .. button(8, y + 0.1, 2.3, ("buy_%d_%d"):format(index, place), #price == 0 and S("Take") or S("Buy"))
      y = y + math.max(#price, 1) * ROW + 0.15
    end
    parts[#parts + 1] = exchange.column(exchange.RIGHT, top, 9.7, lot.Offered)
      .. (lot.Stock > 1 and label(exchange.RIGHT, top + #lot.Offered * ROW + 0.3, S("up to @1 times", lot.Stock), "claim", 9)
      or "")
      .. button(0.3, y, 7, "haggle_" .. index, #lot.Prices > 0 and S("Offer something else") or S("Make an offer"))
    top = math.max(y + 1.2, top + #lot.Offered * ROW + 0.8)
    parts[#parts + 1] = ("box[0,%g;20.5,0.03;#fff3]"):format(top - 0.15)
  end
  return table.concat(parts), top
end

function listing.show(session, view)
  local found = view.found
  local top, content, height = found.listing.Note and 5 or 4.2, lot_rows(view)
  return label(0.5, 2.6, S("For sale by @1", found.from.name)) .. widgets.sender(session, 3.2, found.from)
    .. label(0.5, 3.8, words.lifetime(found.listing), "claim") .. widgets.note(4.1, found.listing.Note)
    .. exchange.scrolling(top, 11.6 - top, { S("You give one of these"), S("You get") }, content, height, view.scrolled)
    .. label(0.5, 12.25, S("How many times"), nil, 4.3) .. widgets.field(5, widgets.BOTTOM, 2.2, "count", view.count)
    .. (#found.listing.Lots > LOTS_SHOWN and button(8, widgets.BOTTOM, 4, "more_lots", S("More offers")) or "")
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
  local name, terms = bid.found.from.name, bid.found.listing
  pages.confirm.open(session, {
    title = S("Your bid to @1", name) .. ". " .. words.lifetime(terms), person = bid.found.from, give = pay, get = bid.goods,
    advice = (#(bid.found.open_bids or {}) > 0 and S("You have bid on this already.") .. " " or "")
      .. S("Your items leave now, and come back if they decline.") .. " " .. mod.reclaim.warning(),
    label = S("Make the bid"),
    run = function()
      local step = actions.take(session, "bid", bid.found.token, { entry }, #pay > 0 and actions.creative_mark(session) or nil)
      if step then pages.sent.open(session, S("Your bid is made. Send it to @1.", name), S("Your bid"), step.send) end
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
  local count = actions.amount(session, view.count, S("How many times"))
  if not count then return end
  if count > lot.Stock then return tell(session, "bad", S("It can be bought only @1 times.", lot.Stock)) end
  local bid = { found = view.found, lot = lot, count = count, goods = items.totals(lot.Offered, count) }
  local pay = price and payment(session, price, count)
  if pay then return listing.review_bid(session, bid, pay) end
  pages.compose.open(session, { purpose = "bid", person = view.found.from, bid = bid })
  if price then tell(session, "warning", S("Choose which to pay with: @1.", items.in_words(items.totals(price, count)))) end
end

--- `place` is that of the lot to begin with. A listing with nothing to choose or to read goes on to its confirmation.
function listing.open(session, found, place)
  local lots = found.listing.Lots
  session.view = { page = "listing", found = found, count = "1", first = place or 1 }
  if #lots == 1 and #lots[1].Prices == 1 and lots[1].Stock == 1 and #found.payable[1] == 1 and not found.listing.Note then
    begin_bid(session, session.view, lots[1], lots[1].Prices[1])
  end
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

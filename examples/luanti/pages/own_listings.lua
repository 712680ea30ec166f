-- The player's own listings: posting one, copying it again, and closing it.
local mod = ...
local actions, exchange, inventory, items, widgets = mod.actions, mod.exchange, mod.inventory, mod.items, mod.widgets
local pages, label, button, words, S = mod.pages, widgets.label, widgets.button, mod.words, mod.words.S
local own = {}
pages.own_listings = own

local DAY, MAX_DAYS = 86400, 3650

--- One of exchange.rows for each price of `lot`, the first under `heading`.
function own.rows_of(lot, heading)
  local rows = {}
  for index, price in ipairs(lot.Prices) do
    rows[index] = { lot.Offered, price, remark = index > 1 and { S("or") } or heading and { heading } }
  end
  return #rows > 0 and rows or { { lot.Offered, {}, remark = { S("No price: buyers make you an offer") } } }
end

local function status_in_words(status)
  return ({ open = S("Open"), ["sold out"] = S("Sold out"), unlisted = S("Closed"), ended = S("Ended") })[status]
end

function own.show(session, view)
  local listings, lines = session.overview.listings, {}
  local chosen = listings[view.chosen or 1]
  local new = button(0.5, 1.5, 5, "new_listing", S("New listing"))
  if not chosen then
    return new .. widgets.paragraph(2.8, 2, S("A listing shows a whole chat what you sell. It locks no items.") .. " "
      .. S("To buy something, list what you would pay, and name that thing as its price."))
  end
  for index, each in ipairs(listings) do
    local lot = each.listing.Lots[1]
    lines[index] = S("@1, @2 left: @3", status_in_words(each.status), each.left[lot.Id], items.in_words(lot.Offered))
  end
  local is_open = chosen.status == "open"
  return new .. widgets.choices(0.5, 2.6, 21, 1.7, "listing", lines, view.chosen or 1)
    .. label(0.5, 4.7, words.lifetime(chosen.listing), "claim")
    .. exchange.rows(5.1, 4.1, exchange.titles(), own.rows_of(chosen.listing.Lots[1]), view.scrolled)
    .. (is_open and button(16, 1.5, 5.5, "unlist", S("Stop selling this")) .. "set_focus[token;true]" or "")
    .. (is_open and widgets.send(session, 9.6, S("Post this in a chat"), chosen.send) or "")
    .. widgets.paste_box(11.35, 0.9, S("Paste a bid here when it comes, or at any later time under Paste."))
end

function own.handle(session, view, fields)
  view.chosen = widgets.chosen(fields.listing, session.overview.listings) or view.chosen
  local chosen = session.overview.listings[view.chosen or 1]
  if fields.unlist and chosen then actions.take(session, "unlist", chosen.id) end
  if fields.new_listing then pages.compose.open(session, { purpose = "listing" }) end
end

--- `draft` is the view of the page that composed it. Each of `wants` is one price. No item leaves, so nothing is confirmed.
function own.post(session, draft, goods, wants)
  local lot = { Offered = goods, Prices = draft.gift and { {} } or {} }
  lot.Stock = actions.amount(session, draft.stock, S("How many times"))
  local days = lot.Stock and (draft.days:trim() == "" and math.huge or actions.amount(session, draft.days, S("The days")))
  if not days then return end
  if not inventory.can_pay(session.player, items.totals(goods, lot.Stock)) then
    return actions.tell(session, "bad", S("You do not have enough to sell that @1 times.", lot.Stock))
  end
  for index, want in ipairs(wants) do
    lot.Prices[index] = { { Id = want.Id, DisplayName = want.DisplayName, Amount = want.Amount, Any = draft.any or nil } }
  end
  local ending = days <= MAX_DAYS and os.time() + days * DAY or nil
  if not actions.take(session, "post", { Lots = { lot }, Note = actions.creative_mark(session), Until = ending }) then return end
  session.view = { page = "own_listings" }
  actions.tell(session, "good", S("Anyone can read a listing. Your items stay with you until you accept a bid."))
end

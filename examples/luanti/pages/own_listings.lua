-- The player's own listings: posting one, copying it again, and closing it.
local mod = ...
local actions, exchange, inventory, items, widgets = mod.actions, mod.exchange, mod.inventory, mod.items, mod.widgets
local pages, label, button, BOTTOM = mod.pages, widgets.label, widgets.button, widgets.BOTTOM
local own, review = {}, {}
pages.own_listings, pages.listing_review = own, review

local function price_rows(lot)
  local rows = {}
  for index, price in ipairs(lot.Prices) do rows[index] = { lot.Offered, price, remark = index > 1 and { "or" } or nil } end
  return #rows > 0 and rows or { { lot.Offered, {}, remark = { "No price: buyers make you an offer" } } }
end

function own.show(session, view)
  local listings, lines = session.overview.listings, {}
  local chosen = listings[view.chosen or 1]
  local new = button(0.5, 1.5, 4, "new_listing", "New listing")
  if not chosen then return new .. label(0.5, 3, "A listing shows a whole chat what you sell. It locks no items.") end
  for index, each in ipairs(listings) do
    local lot = each.listing.Lots[1]
    lines[index] = ("%s, %.0f left: %s"):format(each.status, each.left[lot.Id], items.in_words(lot.Offered))
  end
  return new .. widgets.choices(0.5, 2.6, 21, 2.6, "listing", lines, view.chosen or 1)
    .. exchange.rows(5.4, 5.5, { "One lot", "Its price" }, price_rows(chosen.listing.Lots[1]), view.scrolled)
    .. (chosen.status == "open" and button(16, 1.5, 5.5, "unlist", "Stop selling this") or "")
    .. (chosen.status == "open" and widgets.send(session, 11.4, "Your listing", chosen.send) or "")
end

function own.handle(session, view, fields)
  view.chosen = widgets.chosen(fields.listing, session.overview.listings) or view.chosen
  local chosen = session.overview.listings[view.chosen or 1]
  if fields.unlist and chosen then actions.take(session, "unlist", chosen.id) end
  if fields.new_listing then pages.compose.open(session, { purpose = "listing" }) end
end

--- `draft` is the view of the page that composed it. Each of `wants` is one price.
function own.review(session, draft, goods, wants)
  local lot = { Offered = goods, Prices = draft.gift and { {} } or {} }
  lot.Stock = actions.amount(session, draft.stock, "The number of lots")
  if not lot.Stock then return end
  if not inventory.can_pay(session.player, items.totals(goods, lot.Stock)) then
    return actions.tell(session, "bad", ("You do not have enough for %.0f such lots."):format(lot.Stock))
  end
  for index, want in ipairs(wants) do
    lot.Prices[index] = { { Id = want.Id, DisplayName = want.DisplayName, Amount = want.Amount, Any = draft.any or nil } }
  end
  session.view = { page = "listing_review", lot = lot, back = draft, uses_slots = true }
end

function review.show(_, view)
  local how_often = view.lot.Stock == 1 and "once" or ("%.0f times"):format(view.lot.Stock)
  return label(0.5, 2.6, "Your listing, which can be bought " .. how_often)
    .. exchange.rows(3.2, 7, { "One lot", "Its price" }, price_rows(view.lot), view.scrolled)
    .. widgets.paragraph(10.3, 1.4, "Anyone can read a listing. Your items stay with you until you accept a bid.", "warning")
    .. button(0.5, BOTTOM, 4, "change", "Back") .. button(16, BOTTOM, 5.5, "make", "Make the listing")
end

function review.handle(session, view, fields)
  if fields.change then session.view = view.back end
  local step = fields.make and actions.take(session, "post", { Lots = { view.lot }, Note = actions.creative_mark(session) })
  if step then pages.sent.open(session, "Your listing is made. Post it in a chat.", "Your listing", step.send) end
end

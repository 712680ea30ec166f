-- Orders: one that came in, to accept, decline or counter, and the review of one's own.
local mod = ...
local actions, exchange, inventory, items, widgets = mod.actions, mod.exchange, mod.inventory, mod.items, mod.widgets
local pages, label, button, take, BOTTOM = mod.pages, widgets.label, widgets.button, actions.take, widgets.BOTTOM
local S = mod.words.S
local order = {}
pages.order = order

local function set_of(list)
  local set = {}
  for _, each in ipairs(list or {}) do set[each] = true end
  return set
end

function order.open(session, found)
  local view = { page = "order", found = found, fair = set_of(found.bid and found.bid.fair) }
  if not (found.send or found.withdrawn or found.order.AllOrNothing or #found.order.Requests < 2) then
    view.ticks = {}
    for index, request in ipairs(found.order.Requests) do view.ticks[index] = view.fair[request.Id] or false end
  end
  session.view, session.last_order = view, found
end

local function why_it_differs(reason)
  return ({
    ended = S("NOT as you listed it: your listing has ended"),
    unlisted = S("NOT as you listed it: you have closed this listing"),
    stock = S("NOT as you listed it: too few are left"),
    goods = S("NOT as you listed it: they ask for other items"),
    price = S("NOT as you listed it: they offer another price"),
  })[reason] or S("NOT as you listed it")
end

local function rows_of(view)
  local found, rows, listed, taken = view.found, {}, {}, set_of(view.found.accepted)
  for index, request in ipairs(found.order.Requests) do
    local judged = found.bid and not found.send and not found.withdrawn and found.bid.requests[index]
    if found.status ~= "accepted" or taken[request.Id] then
      rows[#rows + 1] = { request.Wanted, request.Offered, tick = view.ticks and view.ticks[index] }
    end
    if judged then
      rows[#rows].remark = judged.reason and { why_it_differs(judged.reason), "bad" } or { S("As you listed it"), "good" }
      if judged.reason and judged.lot then listed[#listed + 1] = judged.lot end
    end
  end
  for _, lot in ipairs(listed) do
    for _, row in ipairs(pages.own_listings.rows_of(lot, S("You listed"))) do rows[#rows + 1] = row end
  end
  return rows
end

local function choices(session, view)
  local found = view.found
  if found.send then return "set_focus[token;true]" .. widgets.send(session, 11.4, S("Send them your answer"), found.send) end
  if found.withdrawn then return button(0.5, BOTTOM, 10, "decline", S("Decline, so they get their items back")) end
  return label(0.5, 11.35, S("If you accept, the items change hands for good."), "warning")
    .. button(0.5, BOTTOM, 4, "decline", S("Decline")) .. button(4.7, BOTTOM, 4.5, "counter", S("Counter-offer"))
    .. button(16, BOTTOM, 5.5, "accept", S("Accept"))
end

local function title_of(found)
  local name = found.from.name
  if found.status == "accepted" then return S("You accepted this from @1", name), "good" end
  if found.status == "declined" then return S("You declined this from @1", name), "good" end
  if found.withdrawn then return S("This was withdrawn by @1", name), "warning" end
  if found.bid then return S("A bid on your listing from @1", name) end
  return #items.side_of(found.order.Requests, "Wanted") == 0 and S("A gift from @1", name) or S("An offer from @1", name)
end

function order.show(session, view)
  local found, terms = view.found
  local top, title, tone = found.order.Note and 4.5 or 3.7, title_of(found)
  terms, view.is_all_in_sight = exchange.rows(top, 11 - top, exchange.titles(), rows_of(view), view.scrolled)
  return label(0.5, 2.6, title, tone, 17.5) .. widgets.sender(session, 3.2, found.from) .. widgets.note(3.6, found.order.Note)
    .. (widgets.twin_of(session, found.from) and button(18.3, 2.3, 3.2, "compare", S("Compare")) or "")
    .. terms .. choices(session, view)
end

--- With `only_fair`, what was shown as listed must still be so.
local function answer(session, found, requests, only_fair)
  local ids = {}
  for index, request in ipairs(requests) do ids[index] = request.Id end
  -- The trader accepts only a contact's order, or a bid.
  if #ids > 0 and not found.bid and not found.from.known and not take(session, "add_contact", found.text) then return end
  local note = #ids > 0 and actions.creative_mark(session) or nil
  if not take(session, "answer", found.text, ids, note, { only_fair = only_fair }) then return end
  for _, again in ipairs(session.trader:read(found.text)) do
    if again.type == "order" then order.open(session, again) end
  end
end

local function accept(session, view, ticked, give, get)
  local found, is_fair = view.found, view.found.bid ~= nil
  for _, request in ipairs(ticked) do is_fair = is_fair and view.fair[request.Id] or false end
  local differs = found.bid and not is_fair
  local terms = {
    title = S("Accept this from @1?", found.from.name), person = found.from, give = give, get = get,
    label = S("Accept the trade"),
    advice = (differs and S("This is NOT what you listed.") .. " " or "") .. S("If you accept, the items change hands for good."),
    run = function() answer(session, found, ticked, is_fair) end,
  }
  if differs or view.ticks or not view.is_all_in_sight then return pages.confirm.open(session, terms) end
  if pages.confirm.is_possible(session, terms) then pages.risk.ask(session, get, terms.run) end
end

function order.handle(session, view, fields)
  local found, ticked = view.found, {}
  for index, request in ipairs(found.order.Requests) do
    if view.ticks and fields["take_" .. index] then view.ticks[index] = fields["take_" .. index] == "true" end
    if not view.ticks or view.ticks[index] then ticked[#ticked + 1] = request end
  end
  if fields.compare then return pages.card.compare(session, found.from, found.text) end
  if found.send then return end
  if fields.decline then return answer(session, found, {}) end
  if found.withdrawn or not (fields.accept or fields.counter) then return end
  if #ticked == 0 then return actions.tell(session, "bad", S("Tick the parts that you want, or decline.")) end

  local give, get = items.side_of(ticked, "Wanted"), items.side_of(ticked, "Offered")
  if fields.accept then return accept(session, view, ticked, give, get) end
  inventory.fill_offer(session.player, give)
  pages.compose.open(session, { purpose = "counter", person = found.from, wants = get, declines = found })
end

local function place(session, draft, give, get)
  local terms = { Requests = { { Offered = give, Wanted = get } }, Note = actions.creative_mark(session) }
  local step
  if draft.declines then
    step = take(session, "counter", draft.declines.text, terms)
  elseif not draft.introduction or take(session, "add_contact", draft.introduction) then
    step = take(session, "offer", draft.person.id, terms)
  end
  if step then pages.sent.open(session, S("Your offer is made. Send it to @1.", draft.person.name), S("Your offer"),
    step.send) end
end

--- `draft` is the view of the page that composed it.
function order.review_own(session, draft, give, get)
  local name = draft.person.name
  pages.confirm.open(session, {
    title = draft.declines and S("Decline, and send this to @1", name) or #get == 0 and S("Your gift to @1", name)
      or S("Your offer to @1", name),
    person = draft.person, give = give, get = get, label = S("Make the offer"),
    advice = S("Your items leave now, and come back if they decline.") .. " " .. mod.reclaim.warning(),
    run = function() place(session, draft, give, get) end,
  })
end

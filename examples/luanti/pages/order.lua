-- Orders: one that came in, to accept, decline or counter, and the review of one's own.
local mod = ...
local actions, exchange, inventory, items, widgets = mod.actions, mod.exchange, mod.inventory, mod.items, mod.widgets
local pages, label, button, take, BOTTOM = mod.pages, widgets.label, widgets.button, actions.take, widgets.BOTTOM
local order = {}
pages.order = order

local function set_of(list)
  local set = {}
  for _, each in ipairs(list or {}) do set[each] = true end
  return set
end

--- `introduction` is the token that would make the sender a contact.
function order.open(session, found, introduction)
  local view = { page = "order", found = found, introduction = introduction, fair = set_of(found.bid and found.bid.fair) }
  if not (found.send or found.withdrawn or found.order.AllOrNothing or #found.order.Requests < 2) then
    view.ticks = {}
    for index, request in ipairs(found.order.Requests) do view.ticks[index] = view.fair[request.Id] or false end
  end
  session.view = view
end

local function rows_of(view)
  local found, rows, taken = view.found, {}, set_of(view.found.accepted)
  for index, request in ipairs(found.order.Requests) do
    if found.status ~= "accepted" or taken[request.Id] then
      rows[#rows + 1] = { request.Wanted, request.Offered, tick = view.ticks and view.ticks[index] }
      if found.bid and not found.send and not found.withdrawn then
        rows[#rows].remark = view.fair[request.Id] and { "As you listed it", "good" }
          or { "NOT as you listed it: other items, another price, or no stock left", "bad" }
      end
    end
  end
  return rows
end

local function choices(session, view)
  local found = view.found
  if found.send then return widgets.send(session, 11.4, "Your answer", found.send) end
  if found.withdrawn then return button(4.7, BOTTOM, 9, "decline", "Decline, so they get their items back") end
  return button(0.5, BOTTOM, 4, "accept", "Accept") .. button(4.7, BOTTOM, 4, "decline", "Decline")
    .. button(8.9, BOTTOM, 4, "counter", "Counter-offer")
end

function order.show(session, view)
  local found = view.found
  local lead = found.send and ("You %s this order from "):format(found.status)
    or found.withdrawn and "This order was withdrawn by " or found.bid and "A bid on your listing from "
    or #items.side_of(found.order.Requests, "Wanted") == 0 and "A gift from " or "An order from "
  local top = found.order.Note and 4.5 or 3.7
  return label(0.5, 2.6, lead .. found.from.name, found.send and "good" or found.withdrawn and "warning" or nil, 17.5)
    .. widgets.sender(session, 3.2, found.from) .. widgets.note(3.6, found.order.Note)
    .. (widgets.twin_of(session, found.from) and button(18.3, 2.4, 3.2, "compare", "Compare") or "")
    .. exchange.rows(top, 11 - top, { "You give", "You get" }, rows_of(view), view.scrolled) .. choices(session, view)
end

local function answer(session, view, requests)
  local found, ids = view.found, {}
  for index, request in ipairs(requests) do ids[index] = request.Id end
  -- Bidders are strangers, and would fill the list of contacts.
  if not found.bid and not take(session, "add_contact", view.introduction) then return end
  -- With its card, a bidder has a name.
  local text = view.introduction .. "\n" .. found.token
  if not take(session, "answer", text, ids, #ids > 0 and actions.creative_mark(session) or nil) then return end
  local again = session.trader:read(text)
  order.open(session, again[#again], view.introduction)
end

function order.handle(session, view, fields)
  local found, ticked = view.found, {}
  for index, request in ipairs(found.order.Requests) do
    if view.ticks and fields["take_" .. index] then view.ticks[index] = fields["take_" .. index] == "true" end
    if not view.ticks or view.ticks[index] then ticked[#ticked + 1] = request end
  end
  if fields.compare then return pages.card.compare(session, found.from, view.introduction) end
  if found.send then return end
  if fields.decline then return answer(session, view, {}) end
  if found.withdrawn or not (fields.accept or fields.counter) then return end
  if #ticked == 0 then return actions.tell(session, "bad", "Tick the offers that you want, or decline.") end

  local give, get = items.side_of(ticked, "Wanted"), items.side_of(ticked, "Offered")
  if fields.counter then
    inventory.fill_offer(session.player, give)
    return pages.compose.open(session, { purpose = "counter", person = found.from, wants = get, declines = view })
  end
  local is_as_listed = true
  for _, request in ipairs(ticked) do is_as_listed = is_as_listed and (not found.bid or view.fair[request.Id]) end
  pages.confirm.open(session, {
    title = "Accept this from " .. found.from.name .. "?", person = found.from, give = give, get = get,
    label = "Accept the trade",
    advice = (is_as_listed and "" or "This is NOT what you listed. ") .. "The items change hands now, for good.",
    run = function() answer(session, view, ticked) end,
  })
end

--- The order goes first: if it is refused, nothing has been declined.
local function place(session, draft, give, get)
  local declines = draft.declines
  if declines and not take(session, "add_contact", declines.introduction) then return end
  local terms = { Requests = { { Offered = give, Wanted = get } }, Note = actions.creative_mark(session) }
  local step = take(session, "offer", draft.person.id, terms)
  if not step then return end
  local decline = declines and take(session, "answer", declines.found.token, {})
  local send = decline and { unpack(decline.send) } or {}
  for _, message in ipairs(step.send) do send[#send + 1] = message end
  local what = decline and "Your counter-offer" or "Your order"
  pages.sent.open(session, ("%s is made. Send it to %s."):format(what, draft.person.name), what, send)
end

--- `draft` is the view of the page that composed it.
function order.review_own(session, draft, give, get)
  local lead = draft.declines and "Decline, and send this to " or #get == 0 and "Your gift to " or "Your order to "
  pages.confirm.open(session, {
    title = lead .. draft.person.name,
    person = draft.person, give = give, get = get, label = "Make the order",
    advice = "Your items leave now. They come back only if the other side declines, which you can ask them to do.",
    run = function() place(session, draft, give, get) end,
  })
end

-- An answer to the player's own order or bid, to be settled.
local mod = ...
local actions, exchange, items, widgets, pages = mod.actions, mod.exchange, mod.items, mod.widgets, mod.pages
local answer = {}
pages.answer = answer

local CLOSED = { settled = "This trade is over already.", unknown = "This answers no order that was made in this world." }

function answer.open(session, found)
  session.view = { page = found.status == "open" and "answer" or "paste", found = found }
  if found.differs then
    actions.tell(session, "bad", "You settled this order with another answer. They answered twice, and differently.")
  elseif found.status ~= "open" then
    actions.tell(session, "warning", CLOSED[found.status])
  end
end

local function is_countered(session, found)
  for _, matter in ipairs(session.pasted and session.pasted.matters or {}) do
    if matter.type == "order" and matter.status == "open" and matter.from.id == found.from.id then return true end
  end
end

function answer.show(session, view)
  local found = view.found
  local declined = #found.accepted == 0
  local outcome = found.late and " accepted after you took your items back, so they must leave again"
    or declined and (is_countered(session, found) and " declined, and made a counter-offer" or " declined your order")
    or " accepted your order"
  local titles = found.late and { "You get", "You give" } or { declined and "You get back" or "You get" }
  return widgets.paragraph(2.3, 1.3, found.from.name .. outcome, found.late and "warning" or nil) .. widgets.note(3.6, found.note)
    .. exchange.totals(4.5, 7, titles, found.add, found.remove or {}, view.scrolled)
    .. widgets.button(16, widgets.BOTTOM, 5.5, "settle", declined and "Take my items back" or "Settle the trade")
end

function answer.handle(session, view, fields)
  local step = fields.settle and actions.take(session, "settle", view.found.token)
  if not step then return end
  if not pages.paste.open_next(session) then pages.trades.open(session, step.id) end
  actions.tell(session, "good", "You received " .. items.in_words(step.add) .. ".")
end

-- The last look before items move, the second question about unchecked metadata, and the text to send afterwards.
local mod = ...
local actions, exchange, inventory, items, metadata = mod.actions, mod.exchange, mod.inventory, mod.items, mod.metadata
local widgets = mod.widgets
local label, button, paragraph, BOTTOM = widgets.label, widgets.button, widgets.paragraph, widgets.BOTTOM
local confirm, risk, sent = {}, {}, {}
mod.pages.confirm, mod.pages.risk, mod.pages.sent = confirm, risk, sent

--- `terms` is { title, person, give, get, advice, label, run }. `run` takes the step once the player has agreed.
function confirm.open(session, terms)
  local refusal = metadata.refusal(terms.get)
  if refusal then return actions.tell(session, "bad", refusal) end
  if not inventory.can_pay(session.player, terms.give) then return actions.refuse(session, "not enough items: ") end
  session.view = { page = "confirm", terms = terms, back = session.view, uses_slots = session.view.uses_slots }
end

-- No button that agrees is where the one before it was, so a double click cannot agree twice.
function confirm.show(session, view)
  local terms = view.terms
  local mark = #terms.give > 0 and actions.creative_mark(session) and " It will say that this is a creative world." or ""
  return label(0.5, 2.6, terms.title) .. (terms.person and widgets.sender(session, 3.2, terms.person) or "")
    .. exchange.totals(3.7, 6.5, { "You give", "You get" }, terms.give, terms.get, view.scrolled)
    .. paragraph(10.3, 1.4, terms.advice .. mark, "warning")
    .. button(0.5, BOTTOM, 4, "change", "Back") .. button(16, BOTTOM, 5.5, "make", terms.label)
end

--- Asks about each of `list` whose metadata no mod vouches for, and then calls `run`.
function risk.ask(session, list, run)
  local lines = {}
  for _, item in ipairs(list) do
    local verdict, keys = metadata.judge(item)
    if verdict == "risky" then lines[#lines + 1] = items.in_words({ item }) .. ": " .. table.concat(keys, ", ") end
  end
  if #lines == 0 then return run() end
  session.view = { page = "risk", lines = lines, run = run, back = session.view, uses_slots = session.view.uses_slots }
end

function confirm.handle(session, view, fields)
  if fields.change then session.view = view.back end
  if fields.make then risk.ask(session, view.terms.get, view.terms.run) end
end

function risk.show(_, view)
  return label(0.5, 2.6, "Do you trust the sender with your world?", "bad")
    .. paragraph(3.1, 2.4, "These items carry metadata that no mod here has declared safe. Other mods act on metadata. A "
      .. "hostile value can crash the game, run code in it, or give an item powers that it should not have.", "warning")
    .. widgets.choices(0.5, 5.6, 21, 5.8, "unchecked", view.lines)
    .. button(0.5, BOTTOM, 4, "change", "Back") .. button(10, BOTTOM, 5.5, "take_risk", "Take the risk")
end

function risk.handle(session, view, fields)
  if fields.change then session.view = view.back end
  if fields.take_risk then view.run() end
end

--- Shows the chat messages `send`, which are `what`, and takes the reply.
function sent.open(session, title, what, send) session.view = { page = "sent", title = title, what = what, send = send } end

function sent.show(session, view)
  return paragraph(2.3, 1.5, view.title, "good") .. widgets.send(session, 4.2, view.what, view.send)
    .. widgets.paste_box(7, 2.5, "Paste the reply here when it comes, or at any later time under Paste.")
end

function sent.handle() end

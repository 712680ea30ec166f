-- The last look before items move, the second question about unchecked metadata, and the text to send afterwards.
local mod = ...
local actions, exchange, inventory, items, metadata = mod.actions, mod.exchange, mod.inventory, mod.items, mod.metadata
local widgets, S = mod.widgets, mod.words.S
local label, button, paragraph, BOTTOM = widgets.label, widgets.button, widgets.paragraph, widgets.BOTTOM
local confirm, risk, sent = {}, {}, {}
mod.pages.confirm, mod.pages.risk, mod.pages.sent = confirm, risk, sent

--- Nothing scrolls here. A longer trade has pages, and only the last one has the button that agrees.
local ROWS = 4

--- Whether the player could make this trade. If not, they are told why.
function confirm.is_possible(session, terms)
  local refusal = not terms.is_own_order and metadata.refusal(terms.get)
  if refusal then return actions.tell(session, "bad", refusal) end
  return inventory.can_pay(session.player, terms.give) or actions.refuse(session, "not enough items: ")
end

--- `terms` is { title, person, give, get, advice, label, run }. `run` takes the step once the player has agreed.
function confirm.open(session, terms)
  if not confirm.is_possible(session, terms) then return end
  terms.give, terms.get = items.totals(terms.give), items.totals(terms.get)
  local sheets = math.ceil(math.max(#terms.give, #terms.get, 1) / ROWS)
  local back = session.view
  session.view = { page = "confirm", terms = terms, back = back, uses_slots = back.uses_slots, sheet = 1, sheets = sheets }
end

function confirm.show(session, view)
  local terms, first = view.terms, (view.sheet - 1) * ROWS + 1
  local mark = #terms.give > 0 and actions.creative_mark(session) and " " .. S("It will say that this is a creative world.") or ""
  local function on_sheet(list) return { is_continued = #list > 0, unpack(list, first, math.min(first + ROWS - 1, #list)) } end
  local onward = view.sheet == view.sheets and button(16, BOTTOM, 5.5, "make", terms.label)
    or button(16, BOTTOM, 5.5, "see_more", S("See the rest"))
  return label(0.5, 2.6, terms.title) .. (terms.person and widgets.sender(session, 3.2, terms.person) or "")
    .. exchange.rows(3.6, exchange.HEAD + ROWS * exchange.ROW, exchange.titles(),
      { { on_sheet(terms.give), on_sheet(terms.get) } })
    .. paragraph(9.8, 1.9, terms.advice .. mark, "warning") .. button(0.5, BOTTOM, 4, "change", S("Back")) .. onward
    .. (view.sheets > 1 and label(9, BOTTOM + 0.45, S("Page @1 of @2", view.sheet, view.sheets), "warning", 6) or "")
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
  if fields.change and view.sheet == 1 then
    session.view = view.back
  elseif fields.change or fields.see_more and view.sheet < view.sheets then
    view.sheet = view.sheet + (fields.change and -1 or 1)
  elseif fields.make and view.sheet == view.sheets then
    risk.ask(session, view.terms.get, view.terms.run)
  end
end

function risk.show(_, view)
  return label(0.5, 2.6, S("Do you trust the sender with your world?"), "bad")
    .. paragraph(3.1, 2.4, S("These items carry metadata that no mod here has declared safe. Other mods act on metadata.") .. " "
      .. S("A hostile value can crash the game, run code in it, or give an item powers that it should not have."), "warning")
    .. widgets.choices(0.5, 5.6, 21, 5.8, "unchecked", view.lines)
    .. button(0.5, BOTTOM, 4, "change", S("Back")) .. button(10, BOTTOM, 5.5, "take_risk", S("Take the risk"))
end

function risk.handle(session, view, fields)
  if fields.change then session.view = view.back end
  if fields.take_risk then view.run() end
end

--- Shows the chat messages `send`, which are `what`, and takes the reply.
function sent.open(session, title, what, send) session.view = { page = "sent", title = title, what = what, send = send } end

function sent.show(session, view)
  return paragraph(2.3, 1.5, view.title, "good") .. "set_focus[token;true]" .. widgets.send(session, 4.2, view.what, view.send)
    .. widgets.paste_box(7, 2.5, S("Paste the reply here when it comes, or at any later time under Paste."))
end

function sent.handle() end

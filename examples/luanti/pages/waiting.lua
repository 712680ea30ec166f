-- The items that wait for the player, to take or to throw away one by one.
local mod = ...
local actions, exchange, items, waiting, widgets = mod.actions, mod.exchange, mod.items, mod.waiting, mod.widgets
local label, button, BOTTOM = widgets.label, widgets.button, widgets.BOTTOM
local S = mod.words.S
local page = {}
mod.pages.waiting = page

local function why_held_back(verdict)
  return ({
    unknown = S("This world cannot make this item now. It stays here until its mod is back."),
    unholdable = S("No player can hold this, so it can only be discarded."),
    harmful = S("Its metadata could run code or end the game, so it can only be discarded."),
  })[verdict]
end

function page.show(session, view)
  local entries, lines = waiting.list(session.player), {}
  if #entries == 0 then return label(0.5, 2.6, S("Nothing is waiting. Items that find no room come here.")) end
  view.chosen = math.min(view.chosen or 1, #entries)
  for index, entry in ipairs(entries) do lines[index] = items.in_words({ entry }) end
  local reason = why_held_back(waiting.judge(entries[view.chosen]))
  local taking = button(0.5, BOTTOM, 4, "take_stack", S("Take one stack"))
    .. button(4.7, BOTTOM, 4.5, "take_all", S("Take all that fits"))
  local discarding = view.is_discarding and label(0.5, 11.2, S("Throw all of these away, for good?"), "bad")
    .. button(10, BOTTOM, 5.5, "really_discard", S("Yes, discard them"))
  return widgets.choices(0.5, 2.3, 21, 6, "entry", lines, view.chosen) .. exchange.picture(0.5, 8.6, 20, entries[view.chosen])
    .. (reason and label(0.5, 10.4, reason, "warning") or taking)
    .. (discarding or button(17.5, BOTTOM, 4, "discard", S("Discard")))
end

function page.handle(session, view, fields)
  local entries, is_discarding = waiting.list(session.player), view.is_discarding
  view.chosen, view.is_discarding = widgets.chosen(fields.entry, entries) or view.chosen, fields.discard
  local entry = entries[view.chosen or 0]
  if not entry then return end
  if fields.really_discard and is_discarding then return waiting.discard(session.player, view.chosen) end
  local verdict = waiting.judge(entry)
  if why_held_back(verdict) or not (fields.take_stack or fields.take_all) then return end
  mod.pages.risk.ask(session, verdict == "risky" and { entry } or {}, function()
    local stacks = fields.take_stack and 1 or session.player:get_inventory():get_size("main")
    session.view = view
    local taken = waiting.take(session.player, view.chosen, stacks)
    if taken == 0 then actions.tell(session, "bad", S("Your inventory has no room.")) end
  end)
end

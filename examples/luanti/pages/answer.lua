-- An answer to the player's own order or bid. It is settled as it is pasted, unless that would take items away.
local mod = ...
local actions, items, pages, S = mod.actions, mod.items, mod.pages, mod.words.S
local answer = {}
pages.answer = answer

local function settle(session, found)
  local step, problem = session.trader:settle(found.token)
  if not step then return { tone = "bad", text = actions.in_words(problem) } end
  session.overview = assert(session.trader:list())
  pages.trades.open(session, step.id)
  local text = #found.accepted == 0 and S("@1 declined. You got back @2.", found.from.name, items.in_words(step.add))
    or S("@1 accepted. You got @2.", found.from.name, items.in_words(step.add))
  return { tone = "good", text = text .. (found.note and " " .. S("They say: @1", found.note) or "") }
end

--- Settles `found` if the player has nothing to decide, and gives the notice to show.
function answer.collect(session, found)
  if found.differs then
    return { tone = "bad", text = S("This trade ended with another answer. They answered twice, and differently.") }
  end
  if found.status == "settled" then return { tone = "warning", text = S("This trade is over already.") } end
  if found.status == "unknown" then return { tone = "warning",
    text = S("This answers nothing that was sent from this world.") } end
  return not found.late and settle(session, found) or nil
end

--- An acceptance that comes after the player has reclaimed the items.
function answer.open(session, found)
  session.view = { page = "trades" }
  if not found.late then return actions.refuse(session, "already settled: ") end
  pages.confirm.open(session, {
    title = S("@1 accepted after all", found.from.name), give = found.remove, get = found.add, label = S("Finish the trade"),
    advice = S("You took your items back, so they must leave again."), is_own_order = true,
    run = function() session.notice = settle(session, found) end,
  })
end

-- What the pages share: taking a step of the trader, and telling the player how it went.
local mod = ...
local S = mod.words.S
local actions = {}

local MAX_AMOUNT = 4294967295
local CREATIVE_MARK = "Made in a creative world, where items cost nothing."

--- Shows `text` under the page until the next press. `tone` is "good", "warning" or "bad".
function actions.tell(session, tone, text) session.notice = { tone = tone, text = text } end

--- An error of the trader in a player's words. Its details are for programmers, so only the log gets them.
function actions.in_words(problem)
  local code = problem:match("^([%l ]+): ")
  if not code then return problem end
  local sentence = ({
    ["not enough items"] = S("You do not have all of those items. Wear and metadata must match too."),
    ["already settled"] = S("This trade is over already."),
    ["access denied"] = S("That is for someone else, or for an old key of yours. Send them your card, and ask again."),
    ["too large"] = S("That is too large."),
    ["too early"] = S("It is too early for that."),
    ["invalid trade"] = S("That trade cannot be made: it has ended, is sold out, or is not as it was listed."),
    ["invalid request"] = S("That cannot be done. Check what you typed."),
    ["invalid state"] = S("Your trading data cannot be used."),
    ["unknown contact"] = S("They are not among your contacts."),
  })[code]
  minetest.log("info", "[gxt_trade] " .. problem)
  return sentence or S("That text is damaged. Ask them to send it again.")
end

function actions.refuse(session, problem) actions.tell(session, "bad", actions.in_words(problem)) end

--- Calls the trader's method `name`, and gives its step. If that is refused, tells the player why and gives nil.
function actions.take(session, name, ...)
  local step, problem = session.trader[name](session.trader, ...)
  if step then session.overview = assert(session.trader:list()) else actions.refuse(session, problem) end
  return step
end

--- The whole number that the player typed for `what`. Otherwise nil, and they are told.
function actions.amount(session, text, what)
  local amount = tonumber(text:match("^%s*(%d+)%s*$") or "")
  if amount and amount >= 1 and amount <= MAX_AMOUNT then return amount end
  actions.tell(session, "bad", S("@1 must be a whole number from 1 to @2.", what, MAX_AMOUNT))
end

--- The note for anything that gives items away. It is plain words, so that every other program shows it too.
function actions.creative_mark(session) return minetest.is_creative_enabled(session.name) and CREATIVE_MARK or nil end

return actions

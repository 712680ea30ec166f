-- What the pages share: taking a step of the trader, and telling the player how it went.
local actions = {}

local MAX_AMOUNT = 4294967295
local CREATIVE_MARK = "Made in a creative world, where items cost nothing."
local FRIENDLIER = {
  ["not enough items"] = "You do not have all of those items. Wear and metadata must match too.",
  ["already settled"] = "This trade is over already.",
}

--- Shows `text` under the page until the next press. `tone` is "good", "warning" or "bad".
function actions.tell(session, tone, text) session.notice = { tone = tone, text = text } end

--- The trader names a place as a programmer would, such as Requests[0].Wanted[0].Amount.
local function in_words(path)
  return path:find("Amount$") and "an amount" or path:find("count$") and "the number of lots" or "this trade"
end

function actions.refuse(session, problem)
  local code, detail = problem:match("^([%l ]+): (.*)")
  detail = (detail or problem):gsub("^%l+: ", ""):gsub("[%w.]+%[%d+%][%w.%[%]]*", in_words):gsub("^%l", string.upper)
  actions.tell(session, "bad", FRIENDLIER[code] or detail)
end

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
  actions.tell(session, "bad", ("%s must be a whole number from 1 to %.0f."):format(what, MAX_AMOUNT))
end

--- The note for anything that gives items away. It is plain words, so that every other program shows it too.
function actions.creative_mark(session) return minetest.is_creative_enabled(session.name) and CREATIVE_MARK or nil end

return actions

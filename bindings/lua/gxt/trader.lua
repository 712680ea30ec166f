-- Keeps the books of one save. docs/trading.md has the calls, and the rule that `apply` must keep.
local json = require(((... or "gxt.trader"):gsub("trader$", "json")))

local Trader = {}
Trader.__index = Trader

--- `ask(export, request)` calls the plugin. `game` is the hooks.
local function new(ask, state, game) return setmetatable({ ask = ask, state = state, game = game }, Trader) end

--- With the hook `stored`, every call starts from the save, so two traders on one save cannot pay twice.
local function current_state(self)
  if self.game.stored then self.state = self.game.stored() or "" end
  return self.state
end

local function run(self, export, request, needs_have)
  if export ~= "trader_new" then request.state = current_state(self) end
  if needs_have then request.have = self.game.have() end
  local step, problem = self.ask(export, request)
  if not step then return nil, problem end
  local state = step.state
  local applied, reason = self.game.apply(step)
  if applied == false or reason ~= nil then return nil, reason end
  self.state = state
  return step
end

--- The old state stays if `apply` raises an error, or returns false or a reason.
local function take(self, ...)
  if self.stepping then return nil, "invalid request: the step before is not over" end
  self.stepping = true
  local ran, step, problem = pcall(run, self, ...)
  self.stepping = false
  if not ran then error(step, 0) end
  return step, problem
end

-- Each call below gives a step, { state, id, remove, add, send }, unless it says otherwise. Show `send` only after the
-- call has returned. A call that fails gives nil and an error, which begins with a stable phrase such as those named.

--- A list of what each token in `text` is. It changes nothing.
function Trader:read(text)
  local result, problem = self.ask("trader_read", { state = current_state(self), text = text })
  return result and result.found, problem
end

--- The player's own { card, me, send, chat_limit, contacts, trades, listings }.
function Trader:list() return self.ask("trader_list", { state = current_state(self) }) end

--- Adds the person whose card or message `token` holds, under the optional `name`. The step's id is the contact's.
function Trader:add_contact(token, name) return take(self, "trader_add_contact", { token = token, name = name }) end

--- Makes an order for the contact with the id `to`. Fails with `unknown contact`, `not enough items` or `invalid trade`.
function Trader:offer(to, order) return take(self, "trader_offer", { to = to, order = order }, true) end

--- Takes the requests whose ids `accept` lists; {} declines. Fails with `already settled`, `unknown contact` or
--- `not enough items`.
function Trader:answer(token, accept, note)
  return take(self, "trader_answer", { token = token, accept = accept, note = note }, true)
end

--- Ends an order with the buyer's answer. Fails with `already settled`, `wrong sender` or `invalid parent`.
function Trader:settle(token)
  local step, problem = take(self, "trader_settle", { token = token })
  -- Only an acceptance that comes after a reclaim needs to know what the player holds.
  if step or not tostring(problem):find("^invalid request: have is missing") then return step, problem end
  return take(self, "trader_settle", { token = token }, true)
end

--- Posts { Lots = { { Offered, Prices, Stock } }, Note, Until }. Fails with `not enough items` or `invalid trade`.
function Trader:post(listing) return take(self, "trader_post", { listing = listing }, true) end

--- Closes the listing with this id, so that no later bid on it is fair.
function Trader:unlist(id) return take(self, "trader_unlist", { id = id }) end

--- Bids on the listing in `token`. `lots` lists { id, count, pay }. `now` is this machine's time unless given. Fails
--- with `invalid trade` past Until or above Stock, `not enough items`, or `invalid request` if an entry needs `pay`.
function Trader:bid(token, lots, note, now)
  return take(self, "trader_bid", { token = token, lots = lots, note = note, now = now or os.time() }, true)
end

--- Asks the buyer to decline the open order with this id, which is always safe. Fails with `already settled`.
function Trader:withdraw(id, now) return take(self, "trader_withdraw", { id = id, now = now or os.time() }) end

--- Takes an order's items back, `wait` seconds after its withdrawal or later, and otherwise fails with `too early`.
--- A game that allows this lets two friends duplicate an item.
function Trader:reclaim(id, wait, now)
  return take(self, "trader_reclaim", { id = id, wait = wait, now = now or os.time() })
end

--- Writes any value to the contact with the id `to`, in reply to the optional `parent`. Fails with `unknown contact`.
function Trader:message(to, payload, parent)
  return take(self, "trader_message", { to = to, payload = payload, parent = parent })
end

--- Changes the player's name for a contact. Fails with `unknown contact`.
function Trader:rename_contact(id, name) return take(self, "trader_rename_contact", { id = id, name = name }) end

--- Removes a contact, whose open orders can still be settled. Fails with `unknown contact`.
function Trader:remove_contact(id) return take(self, "trader_remove_contact", { id = id }) end

--- Takes in another state of the same key, and moves no items. Fails with `wrong sender` for another key.
function Trader:merge(other) return take(self, "trader_merge", { other = other }) end

--- Changes the player's card or chat. `changes` may have name, data and chat_limit. `send` is the card.
function Trader:update(changes) return take(self, "trader_update", json.copy(changes)) end

local function open(ask, state, game)
  local trader = new(ask, state, game)
  local found, problem = trader:read("")
  return found and trader, problem
end

local function create(ask, player, game)
  local stored = game.stored and game.stored()
  if stored then return open(ask, stored, game) end
  local trader = new(ask, nil, game)
  local step, problem = take(trader, "trader_new", json.copy(player))
  return step and trader, problem
end

return { create = create, open = open }

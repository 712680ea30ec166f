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

--- A game may store the state in another spelling, such as with a line end. Merging one with itself spells it anew.
local function is_stored(self, state)
  local stored = self.game.stored()
  if stored == state then return true end
  local again = stored and self.ask("trader_merge", { state = stored, other = stored })
  return again and again.state == state
end

local function run(self, export, request, needs_have)
  if export ~= "trader_new" then request.state = current_state(self) end
  if needs_have == true then request.have = self.game.have() end
  local step, problem = self.ask(export, request)
  if not step and needs_have == "if refused" and problem:find("^invalid request") then
    return run(self, export, request, true)
  end
  if not step then return nil, problem end
  local state = step.state
  local applied, reason = self.game.apply(step)
  if applied == false or (applied == nil and reason ~= nil) then
    return nil, reason or "invalid request: the game refused the step"
  end
  if self.game.stored and not is_stored(self, state) then
    return nil, "invalid state: apply did not store the step's state where stored reads it, so nothing may be sent"
  end
  self.state = state
  return step
end

--- By save: a mark that only the running step refers to. If its coroutine is dropped, the collector takes the mark too.
local steps_under_way = setmetatable({}, { __mode = "v" })

--- Traders that read one save share its key, and must wait for each other.
local function save_of(self)
  return self.game.stored and tostring(self.game.stored()):match('"key"%s*:%s*"(.-)"') or self
end

--- The old state stays if `apply` raises an error, returns false, or returns nil and a reason.
local function take(self, ...)
  local save = save_of(self)
  if steps_under_way[save] and collectgarbage then collectgarbage() end
  if steps_under_way[save] then return nil, "invalid request: the step before is not over" end
  local mark = { save }
  steps_under_way[save] = mark
  local ran, step, problem = pcall(run, self, ...)
  steps_under_way[mark[1]] = nil
  if not ran then error(step, 0) end
  return step, problem
end

-- Each call below gives a step, { state, id, remove, add, send }, unless it says otherwise. Show `send` only after the
-- call has returned. A call that fails gives nil and an error, which begins with a stable phrase such as those named.

--- { found, pending }: what each token in `text` is, and what to put, with a line end, before the same sender's next
--- paste. With `have`, a listing says which prices the player could pay. It changes nothing.
function Trader:read_paste(text, now, have)
  return self.ask("trader_read", { state = current_state(self), text = text, now = now or os.time(), have = have })
end

--- Only the list `found` of read_paste.
function Trader:read(text, now)
  local result, problem = self:read_paste(text, now)
  return result and result.found, problem
end

--- The player's own { card, me, send, chat_limit, contacts, trades, listings, used }.
function Trader:list(now) return self.ask("trader_list", { state = current_state(self), now = now or os.time() }) end

--- Adds the person whose card or message `token` holds, under the optional `name`. The step's id is the contact's.
--- `verified` says whether the two have compared check codes, and `token` may then be the contact's id.
function Trader:add_contact(token, name, verified)
  return take(self, "trader_add_contact", { token = token, name = name, verified = verified })
end

--- Makes an order for the contact with the id `to`. Fails with `unknown contact`, `not enough items` or `invalid trade`.
function Trader:offer(to, order) return take(self, "trader_offer", { to = to, order = order }, true) end

--- Takes the requests whose ids `accept` lists. {} declines, and "fair" takes what is fair now and declines the rest.
--- With `more.only_fair`, it fails with `invalid trade` unless all of `accept` is fair at `more.now`, or now. It may also
--- fail with `already settled`, `unknown contact` or `not enough items`.
function Trader:answer(token, accept, note, more)
  local request = json.copy(more or {})
  request.token, request.accept, request.note, request.now = token, accept, note, request.now or os.time()
  return take(self, "trader_answer", request, true)
end

--- Declines the order in `token` and offers its sender `order`, in one step. Fails as answer and offer do.
function Trader:counter(token, order, note)
  return take(self, "trader_counter", { token = token, order = order, note = note }, true)
end

--- Ends an order with the buyer's answer. Fails with `already settled`, `wrong sender` or `invalid parent`.
function Trader:settle(token)
  -- Only an acceptance that comes after a reclaim needs to know what the player holds.
  return take(self, "trader_settle", { token = token }, "if refused")
end

--- Posts { Lots = { { Offered, Prices, Stock } }, Note, Until }. Fails with `not enough items` or `invalid trade`.
function Trader:post(listing, now)
  return take(self, "trader_post", { listing = listing, now = now or os.time() }, true)
end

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

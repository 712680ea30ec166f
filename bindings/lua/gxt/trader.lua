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

--- A list of what each token in `text` is.
function Trader:read(text)
  local result, problem = self.ask("trader_read", { state = current_state(self), text = text })
  return result and result.found, problem
end

function Trader:list() return self.ask("trader_list", { state = current_state(self) }) end

function Trader:add_contact(token, name) return take(self, "trader_add_contact", { token = token, name = name }) end

function Trader:offer(to, order) return take(self, "trader_offer", { to = to, order = order }, true) end

function Trader:answer(token, accept, note)
  return take(self, "trader_answer", { token = token, accept = accept, note = note }, true)
end

function Trader:settle(token) return take(self, "trader_settle", { token = token }) end

function Trader:message(to, payload, parent)
  return take(self, "trader_message", { to = to, payload = payload, parent = parent })
end

function Trader:rename_contact(id, name) return take(self, "trader_rename_contact", { id = id, name = name }) end

function Trader:remove_contact(id) return take(self, "trader_remove_contact", { id = id }) end

function Trader:merge(other) return take(self, "trader_merge", { other = other }) end

--- `changes` may have name, data and chat_limit.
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

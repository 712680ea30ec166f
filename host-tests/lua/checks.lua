-- What the Lua binding adds to the plugin: tables, errors, hooks, and a start that does not block.
local json = require("gxt.json")
local gxt = assert(require("gxt").load())

local function equal(expected, actual) assert(expected == actual, ("expected %s, got %s"):format(expected, actual)) end

local function refused(pattern, result, problem)
  assert(result == nil and problem:find(pattern), ("expected %s, got %s"):format(pattern, problem))
end

refused("^host error", require("gxt").load({ folder = "/nonexistent" }))
gxt.start()
local key = gxt.make_key()
repeat until gxt.is_ready()
gxt.shutdown()

local card = gxt.make_id_card(key, { DisplayName = "seller" })
local function round_trip(payload)
  local message, problem = gxt.encrypt_message(key, card, payload)
  if not message then return nil, problem end
  return gxt.decrypt_message(message, key, { from = card }).payload
end

local payload = { list = {}, map = gxt.object(), none = gxt.null, text = 'é\0"\\\n', no = false, numbers = { 0.1, -3, 2 ^ 60 } }
payload.id = gxt.raw("18446744073709551615")
equal(json.encode(payload), json.encode(round_trip(payload)))
equal('{"list":[],"map":{}}', json.encode(round_trip({ list = {}, map = gxt.object() })))
equal(false, round_trip(false))
equal(nil, gxt.verify_message(card).parent)

refused("^json error: .*function, at payload.items%[2%].use$", round_trip({ items = { 1, { use = print } } }))
for _, bad in ipairs({ { 0 / 0 }, { 1, x = 2 }, { [2] = 1 }, { [true] = 1 }, "\255" }) do
  refused("^json error", round_trip(bad))
end
payload.list[1] = payload
refused("^too deep", round_trip(payload))
refused("^invalid request", round_trip(nil))
equal(false, (pcall(gxt.decrypt_message, card, key, { From = card })))

local hook = function() end
local game = { have = function() return {} end, apply = function(step) return hook(step) end }
local trader = assert(gxt.new_trader({ name = "buyer" }, game))
local before = trader.state
hook = function() error("the disk is full") end
equal(false, (pcall(trader.add_contact, trader, card)))
hook = function() return false, "no room" end
refused("^no room", trader:add_contact(card))
hook = function() return trader:update({}) end
refused("^invalid request", trader:add_contact(card))
equal(before, trader.state)

hook = function() end
local id = trader:add_contact(card).id
refused("^not enough items", trader:offer(id, { Requests = { { Offered = { { Id = "a", Amount = 1 } }, Wanted = {} } } }))
local gift = { Requests = { { Id = "a", Offered = {}, Wanted = {} } }, AllOrNothing = false }
equal(0, #trader:answer(gxt.encrypt_message(key, trader:list().card, gift), {}).add)
equal("declined", gxt.open_trader(trader.state, game):list().trades[1].status)
refused("^invalid state", gxt.open_trader("", game))

hook = function() return false end
refused("^invalid request: the game refused", trader:update({ name = "other" }))
hook = function() return true, "saved" end
assert(trader:update({ name = "other" }))
equal("other", trader:list().me.name)

local stored
local shared = { have = game.have, stored = function() return stored end, apply = function(step) stored = step.state end }
local first, second = gxt.new_trader({ name = "buyer" }, shared), gxt.new_trader({ name = "buyer" }, shared)
local order = gxt.encrypt_message(key, first:list().card, gift)
assert(first:add_contact(card) and second:answer(order .. " \237\160\189", {}))
refused("^already settled", first:answer(order, {}))

local store = shared.apply
shared.apply = function() end
refused("^invalid state", first:update({ name = "lost" }))
shared.apply = function(step) stored = step.state .. "\r\n" end
assert(first:update({ name = "kept" }))

shared.apply = function(step) coroutine.yield() store(step) end
local waiting = { coroutine.create(function() return first:update({ name = "slow" }) end) }
assert(coroutine.resume(waiting[1]))
shared.apply = store
for _, twin in ipairs({ first, second }) do refused("^invalid request: the step before", twin:update({})) end
waiting[1] = nil
assert(first:update({}))

local http = { key = key, id_card = card, audience = "shop", method = "POST", target = "/buy", body = "é", sealed = true }
local token = assert(gxt.make_request(http))
local request = gxt.check_request({
  key = key, callers = "anyone", audience = "shop", method = "POST", target = "/buy", token = token,
})
local sealed = gxt.seal_response({ key = key, caller = request.caller, id = request.id, status = 200, body = request.body })
equal("é", gxt.open_response({ key = key, id_card = card, id = request.id, token = sealed }).body)
equal(nil, http.now)

local unchecked = { have = function() return "unchecked" end, apply = function() end }
local lister, taker = gxt.new_trader({ name = "seller" }, unchecked), gxt.new_trader({ name = "buyer" }, unchecked)
local lot = { Offered = { { Id = "potion", Amount = 3 } }, Prices = { { { Id = "gold", Amount = 5 } } } }
local posted = assert(lister:post({ Lots = { lot } }))
local bid = assert(taker:bid(table.concat(posted.send, "\n"), { { id = "1" } }))
assert(taker:withdraw(bid.id))
refused("^too early", taker:reclaim(bid.id, 600))
assert(taker:reclaim(bid.id, 0))
local found = lister:read(table.concat(bid.send, " "))[2]
equal("gold", taker:settle(lister:answer(found.token, found.bid.fair).send[1]).remove[1].Id)
equal("sold out", lister:list().listings[1].status)
assert(lister:unlist(posted.id))

refused("^invalid trade", lister:post({ Lots = { lot }, Until = 5 }))
posted = table.concat(assert(lister:post({ Lots = { lot } })).send, "\n")
local function new_bid() return assert(taker:bid(posted, { { id = "1" } })).send end
local parts = new_bid()
local pending = lister:read_paste(parts[1]).pending
found = lister:read_paste(pending .. "\n" .. parts[2]).found[2]
equal("buyer", found.from.name)
assert(lister:counter(table.concat(new_bid(), "\n"), { Requests = { { Offered = lot.Offered, Wanted = {} } } }))
refused("^invalid trade: .*stock", lister:answer(found.text, found.bid.fair, nil, { only_fair = true }))
equal(0, #lister:answer(found.text, "fair").remove)
assert(lister:add_contact(found.from.id, nil, true))
equal(true, lister:list().contacts[1].verified)

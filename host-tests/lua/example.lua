-- A trade in LuaJIT. Run it in the unzipped download: luajit example.lua
local gxt = assert(require("gxt").load())

local ITEMS = { sword = true, gold = true }

local function join(name, bag)
  -- A game keeps this in the same save as the bag.
  local state
  local game = { stored = function() return state end }
  function game.have()
    local items = {}
    for id, amount in pairs(bag) do items[#items + 1] = { Id = id, Amount = amount } end
    return items
  end
  function game.apply(step)
    for _, arriving in ipairs({ step.add, step.expect }) do
      for _, item in ipairs(arriving) do
        local is_known = ITEMS[item.Id] and item.Data == nil and #item.Attributes == 0
        if not is_known then return false, "This game has no such item." end
      end
    end
    for _, item in ipairs(step.remove) do bag[item.Id] = bag[item.Id] - item.Amount end
    for _, item in ipairs(step.add) do
      bag[item.Id] = (bag[item.Id] or 0) + item.Amount
      print(("%s receives %d %s"):format(name, item.Amount, item.Id))
    end
    state = step.state
  end
  return assert(gxt.new_trader({ name = name }, game))
end

local seller, buyer = join("seller", { sword = 1 }), join("buyer", { gold = 250 })
local request = { Id = "a", Offered = { { Id = "sword", Amount = 1 } }, Wanted = { { Id = "gold", Amount = 100 } } }
local contact = assert(seller:add_contact(buyer:list().card))
local order = table.concat(assert(seller:offer(contact.id, { Requests = { request } })).send, "\n")
assert(buyer:add_contact(order))
assert(seller:settle(table.concat(assert(buyer:answer(order, { "a" })).send, "\n")))

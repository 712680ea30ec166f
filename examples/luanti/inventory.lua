-- The trader's hooks on a player. All that they change is in the player's own save.
local mod = ...
local items, metadata, waiting, disk = mod.items, mod.metadata, mod.waiting, mod.disk
local inventory = { OFFER = "gxt_trade_offer", OFFER_SIZE = 8 }

local STATE = "gxt_trade:state"
--- What a player pays from, in this order.
local LISTS = { inventory.OFFER, "main" }

function inventory.stored_state(player) return player:get_meta():get(STATE) end

function inventory.store_state(session, state)
  session.player:get_meta():set_string(STATE, state)
  session.unsaved = disk.mark(session.player)
end

--- The totals of one `list`, or of all that the player can pay from.
function inventory.held(player, list)
  local held = {}
  for _, name in ipairs(list and { list } or LISTS) do
    for _, stack in ipairs(player:get_inventory():get_list(name)) do
      if not stack:is_empty() then held[#held + 1] = items.from_stack(stack) end
    end
  end
  return items.totals(held)
end

--- Empties the offer's slots, which only the form shows. What finds no room waits. Gives true if any does.
function inventory.take_back_offer(player)
  local slots, left = player:get_inventory(), {}
  for index, stack in ipairs(slots:get_list(inventory.OFFER)) do
    stack = slots:add_item("main", stack)
    local entry = not stack:is_empty() and items.from_stack(stack)
    -- A stack that could not be made again from an entry stays as it is.
    if entry and items.to_stack(entry) then entry.Cleared, left[#left + 1], stack = true, entry, "" end
    slots:set_stack(inventory.OFFER, index, stack)
  end
  if #left > 0 then waiting.deliver(player, left) end
  return #left > 0
end

function inventory.offer_slot(player, slot)
  local slots = player:get_inventory()
  slots:set_stack("main", slot, slots:add_item(inventory.OFFER, slots:get_stack("main", slot)))
end

--- Moves as much of `wanted` as the player has, and as fits, into the offer's slots.
function inventory.fill_offer(player, wanted)
  local slots = player:get_inventory()
  for _, item in ipairs(wanted) do
    local missing = item.Amount
    for index, stack in ipairs(slots:get_list("main")) do
      if missing > 0 and items.matches(stack, item) then
        local taken = stack:take_item(math.min(missing, stack:get_count()))
        missing = missing - taken:get_count()
        stack:add_item(slots:add_item(inventory.OFFER, taken))
        slots:set_stack("main", index, stack)
      end
    end
  end
end

--- The player's lists without `costs`, or nil if something is missing. The inventory itself is not changed.
local function lists_without(player, costs)
  local lists = {}
  for _, name in ipairs(LISTS) do lists[name] = player:get_inventory():get_list(name) end
  for _, item in ipairs(costs) do
    local missing = item.Amount
    for _, name in ipairs(LISTS) do
      for _, stack in ipairs(lists[name]) do
        if missing > 0 and items.matches(stack, item) then
          missing = missing - stack:take_item(math.min(missing, stack:get_count())):get_count()
        end
      end
    end
    if missing > 0 then return nil end
  end
  return lists
end

function inventory.can_pay(player, costs) return lists_without(player, costs) ~= nil end

--- What the player offered in their own order with this id, or nil if the id is not that of an own order.
local function own_offer(session, id)
  for _, trade in ipairs(session.overview and session.overview.trades or {}) do
    if trade.id == id and trade.side == "seller" then
      return trade.order and items.side_of(trade.order.Requests, "Offered") or {}
    end
  end
end

local function apply(session, step)
  local lists, offered = lists_without(session.player, step.remove), own_offer(session, step.id)
  if not lists then return false, "not enough items: " end
  -- The end of an own order is never refused, or one item would lock all the others. What cannot be made waits.
  if not offered then
    for _, item in ipairs(step.remove) do
      if not items.to_stack(item) then return false, mod.words.S("One of your items cannot be traded.") end
    end
    local refusal = metadata.refusal(step.add) or metadata.refusal(step.expect or {})
    if refusal then return false, refusal end
  end

  local owed = {}
  for index, item in ipairs(step.add) do
    local verdict = metadata.judge(item)
    local is_cleared = verdict == "safe" or verdict == "risky"
    for _, own in ipairs(offered or {}) do is_cleared = is_cleared or items.same(own, item) end
    owed[index] = { Id = item.Id, Amount = item.Amount, Data = item.Data, Attributes = item.Attributes, Cleared = is_cleared }
  end
  for name, stacks in pairs(lists) do session.player:get_inventory():set_list(name, stacks) end
  if #owed > 0 then waiting.deliver(session.player, owed) end
  inventory.store_state(session, step.state)
  return true
end

--- Each item under every name that it has, since an order may use any. `apply` counts the real stacks.
function inventory.have(player)
  local held = inventory.held(player)
  for index = 1, #held do
    for _, alias in ipairs(items.aliases(held[index].Id)) do
      held[#held + 1] = { Id = alias, Amount = held[index].Amount, Data = held[index].Data }
    end
  end
  return held
end

function inventory.hooks(session)
  return {
    stored = function() return inventory.stored_state(session.player) end,
    have = function() return inventory.have(session.player) end,
    apply = function(step) return apply(session, step) end,
  }
end

return inventory

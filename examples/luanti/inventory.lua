-- The trader's two hooks on a player. All that they change is in the player's own save.
local mod = ...
local items, disk = mod.items, mod.disk
local inventory = { OFFER = "gxt_trade_offer", OFFER_SIZE = 8 }

local STATE, WAITING = "gxt_trade:state", "gxt_trade:waiting"

function inventory.stored_state(player) return player:get_meta():get(STATE) end

function inventory.items_in(player, list)
  local held = {}
  for _, stack in ipairs(player:get_inventory():get_list(list)) do
    if not stack:is_empty() then held[#held + 1] = items.from_stack(stack) end
  end
  return held
end

--- What the player was given and had no room for.
function inventory.waiting(player) return mod.gxt.json.decode(player:get_meta():get(WAITING) or "[]") end

--- Hands over all of `owed` that fits, and keeps the rest waiting.
local function deliver(player, owed)
  local left = {}
  for _, item in ipairs(owed) do
    local stack, amount = items.to_stack(item), item.Amount
    while stack and amount > 0 do
      local count = math.min(amount, stack:get_stack_max())
      stack:set_count(count)
      local added = count - player:get_inventory():add_item("main", stack):get_count()
      if added == 0 then break end
      amount = amount - added
    end
    if amount > 0 then left[#left + 1] = { Id = item.Id, Amount = amount, Data = item.Data } end
  end
  player:get_meta():set_string(WAITING, #left > 0 and mod.gxt.json.encode(left) or "")
end

function inventory.collect(player) deliver(player, inventory.waiting(player)) end

--- Stacks that find no room stay in the offer, which is saved too.
function inventory.take_back_offer(player)
  local slots = player:get_inventory()
  for index, stack in ipairs(slots:get_list(inventory.OFFER)) do
    slots:set_stack(inventory.OFFER, index, slots:add_item("main", stack))
  end
end

local function take_out(stacks, item)
  local missing = item.Amount
  for _, stack in ipairs(stacks) do
    if missing > 0 and items.matches(stack, item) then
      missing = missing - stack:take_item(math.min(missing, stack:get_count())):get_count()
    end
  end
  return missing == 0
end

--- The hooks for `session`, whose `source` is the list that the player pays from.
function inventory.hooks(session)
  local player = session.player
  local hooks = {}

  function hooks.stored() return inventory.stored_state(player) end

  function hooks.have() return inventory.items_in(player, session.source) end

  function hooks.apply(step)
    local stacks, owed = player:get_inventory():get_list(session.source), inventory.waiting(player)
    for _, item in ipairs(step.remove) do
      -- What is offered may come back, so this world must be able to make it again.
      if not items.to_stack(item) or not take_out(stacks, item) then return false, "One of your items cannot be traded." end
    end
    for _, item in ipairs(step.add) do
      if not items.to_stack(item) then return false, "This world does not know one of the items. Nothing was moved." end
      owed[#owed + 1] = item
    end

    player:get_inventory():set_list(session.source, stacks)
    deliver(player, owed)
    player:get_meta():set_string(STATE, step.state)
    session.unsaved = disk.mark(player)
    return true
  end

  return hooks
end

return inventory

-- Items that are the player's, and are not in the inventory: there was no room, or this world cannot make them now.
-- An entry is an item. It has Cleared if it is the player's own, or if they have agreed to its metadata.
local mod = ...
local items, metadata = mod.items, mod.metadata
local waiting = {}

local KEY = "gxt_trade:waiting"

function waiting.list(player) return mod.gxt.json.decode(player:get_meta():get(KEY) or "[]") end

local function store(player, entries)
  local left = {}
  for _, entry in ipairs(entries) do left[#left + 1] = entry.Amount > 0 and entry or nil end
  player:get_meta():set_string(KEY, #left > 0 and mod.gxt.json.encode(left) or "")
end

--- "safe" if `entry` may be handed over. Otherwise as metadata.judge.
function waiting.judge(entry)
  local verdict, keys = metadata.judge(entry)
  return entry.Cleared and verdict ~= "unknown" and "safe" or verdict, keys
end

local function hand_over(player, entry, max_stacks)
  local stack = items.to_stack(entry)
  for _ = 1, stack and max_stacks or 0 do
    local count = math.min(entry.Amount, stack:get_stack_max())
    if count == 0 then return end
    stack:set_count(count)
    local added = count - player:get_inventory():add_item("main", stack):get_count()
    entry.Amount = entry.Amount - added
    if added < count then return end
  end
end

local function room_for(player, entry)
  local room, most = 0, items.to_stack(entry):get_stack_max()
  for _, stack in ipairs(player:get_inventory():get_list("main")) do
    room = room + (stack:is_empty() and most or items.matches(stack, entry) and stack:get_free_space() or 0)
  end
  return room
end

--- Hands over each heap from `first` on that fits whole, the smallest first. A part of a heap would only take every free
--- slot, again and again.
local function hand_over_heaps(player, entries, first)
  local heaps = {}
  for place = first, #entries do
    local entry = entries[place]
    local stacks = waiting.judge(entry) == "safe" and math.ceil(entry.Amount / items.to_stack(entry):get_stack_max())
    heaps[#heaps + 1] = stacks and { place = place, stacks = stacks } or nil
  end
  table.sort(heaps, function(a, b) return a.stacks < b.stacks or a.stacks == b.stacks and a.place < b.place end)
  for _, heap in ipairs(heaps) do
    local entry = entries[heap.place]
    if entry.Amount <= room_for(player, entry) then hand_over(player, entry, heap.stacks) end
  end
  store(player, entries)
end

--- Gives the player the `new` entries, or keeps them. What waits already moves only when the player asks.
function waiting.deliver(player, new)
  local entries = waiting.list(player)
  local first = #entries + 1
  for _, entry in ipairs(new) do entries[#entries + 1] = entry end
  hand_over_heaps(player, entries, first)
end

function waiting.collect(player) hand_over_heaps(player, waiting.list(player), 1) end

--- Hands over up to `max_stacks` of the entry at `place`, and gives how many items that was.
function waiting.take(player, place, max_stacks)
  local entries = waiting.list(player)
  local before = entries[place].Amount
  entries[place].Cleared = true
  hand_over(player, entries[place], max_stacks)
  store(player, entries)
  return before - entries[place].Amount
end

function waiting.discard(player, place)
  local entries = waiting.list(player)
  table.remove(entries, place)
  store(player, entries)
end

return waiting

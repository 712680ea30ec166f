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

--- Adds the `new` entries, and hands over what fits, the smallest heaps first. A heap that no inventory could hold
--- stays until the player asks for it, since it would take every free slot for ever.
function waiting.deliver(player, new)
  local entries, heaps, slots = waiting.list(player), {}, player:get_inventory():get_size("main")
  for _, entry in ipairs(new or {}) do entries[#entries + 1] = entry end
  for place, entry in ipairs(entries) do
    local stacks = waiting.judge(entry) == "safe" and math.ceil(entry.Amount / items.to_stack(entry):get_stack_max())
    if stacks and stacks <= slots then heaps[#heaps + 1] = { place = place, stacks = stacks } end
  end
  table.sort(heaps, function(a, b) return a.stacks < b.stacks or a.stacks == b.stacks and a.place < b.place end)
  for _, heap in ipairs(heaps) do hand_over(player, entries[heap.place], slots) end
  store(player, entries)
end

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

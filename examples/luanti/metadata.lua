-- Judges the metadata on a stranger's item. The mod that owns an item trusts its metadata, and may run it or crash on it.
local mod = ...
local items, S = mod.items, mod.words.S
local metadata = {}

local ANY_ITEM = "*"
local checks_by_item = {}

--- Declares the keys that `item_name` may safely have, or every item for "*". `checks` maps each key to a function,
--- which gets the value and all of the item's fields, and says if they are safe. An item that fails one is refused.
function metadata.register(item_name, checks)
  assert(type(item_name) == "string" and type(checks) == "table", "register_metadata takes an item's name and a table")
  checks_by_item[item_name] = checks_by_item[item_name] or {}
  for key, check in pairs(checks) do
    assert(type(check) == "function", "each check must be a function, such as gxt_trade.text(100)")
    assert(key ~= "" or item_name ~= ANY_ITEM, 'the key "" can be registered only for one item at a time')
    checks_by_item[item_name][key] = check
  end
end

--- A check for any text of at most `max_bytes`.
function metadata.text(max_bytes)
  return function(value) return #value <= max_bytes end
end

--- A check for a whole number from `min` to `max`.
function metadata.integer(min, max)
  return function(value) return value:find("^%-?%d+$") ~= nil and tonumber(value) >= min and tonumber(value) <= max end
end

local function check_for(name, key)
  local check = (checks_by_item[name] or {})[key]
  for _, alias in ipairs(items.aliases(name)) do check = check or (checks_by_item[alias] or {})[key] end
  return check or checks_by_item[ANY_ITEM][key]
end

--- "safe", "risky" if no mod vouches for some keys, "harmful", "unholdable", or "unknown" if this world cannot make the item.
--- The second result lists the keys at fault.
function metadata.judge(item)
  local stack = items.to_stack(item)
  if not stack then return "unknown", {} end
  if items.is_unholdable(stack:get_name()) then return "unholdable", {} end
  local fields, unvouched = stack:get_meta():to_table().fields, {}
  for key, value in pairs(fields) do
    local check = check_for(stack:get_name(), key)
    if value:find("^%${.*}$") then
      -- The engine reads this as the value of another key, which has passed another check or none.
      return "harmful", { key }
    elseif check then
      local ran, passed = pcall(check, value, fields)
      if not (ran and passed) then return "harmful", { key } end
    elseif key == "" then
      -- Mods hand this key to minetest.deserialize, which runs it as Lua. Nothing tells which mods do.
      return "harmful", { key }
    else
      unvouched[#unvouched + 1] = key
    end
  end
  table.sort(unvouched)
  return #unvouched > 0 and "risky" or "safe", unvouched
end

--- Why this world must not take all of `list`, or nil if it may.
function metadata.refusal(list)
  local refusals = {
    unknown = S("This world does not know one of the items. Nothing was moved."),
    unholdable = S("No player can hold one of the items, so it is never taken. Nothing was moved."),
    harmful = S("One of the items has metadata that could run code or end the game, so it is never taken. Nothing was moved."),
  }
  for _, item in ipairs(list) do
    local refusal = refusals[metadata.judge(item)]
    if refusal then return refusal end
  end
end

metadata.register(ANY_ITEM, {
  description = metadata.text(2000),
  short_description = metadata.text(200),
  palette_index = metadata.integer(0, 255),
  color = function(value) return #value <= 32 and value:find("^[%w#]+$") end,
})

local is_page = metadata.integer(1, 10000)

--- Minetest Game's book fails when it is read, unless it has all of its fields.
local function in_whole_book(check)
  return function(value, book) return book.owner and book.page and book.page_max and check(value) end
end

for _, name in ipairs({ "default:book", "default:book_written" }) do
  metadata.register(name, {
    title = in_whole_book(metadata.text(400)),
    text = in_whole_book(metadata.text(40000)),
    owner = in_whole_book(function(value) return #value <= 20 and value:find("^[%w_-]+$") end),
    page = in_whole_book(is_page),
    page_max = in_whole_book(is_page),
  })
end

return metadata

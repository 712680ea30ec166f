-- Item stacks as GXT's items, and back. Wear and metadata travel in Data, as plain values.
local mod = ...
local words = mod.words
local items = {}

local NOT_ITEMS = { [""] = true, air = true, ignore = true, unknown = true }
local MAX_ALIAS_CHAIN = 16

--- Multi-byte sequences of UTF-8 (RFC 3629, section 4).
local SEQUENCES = {
  "[\194-\223][\128-\191]",
  "\224[\160-\191][\128-\191]",
  "\237[\128-\159][\128-\191]",
  "[\225-\236\238\239][\128-\191][\128-\191]",
  "\240[\144-\191][\128-\191][\128-\191]",
  "\244[\128-\143][\128-\191][\128-\191]",
  "[\241-\243][\128-\191][\128-\191][\128-\191]",
}

local function is_utf8(text)
  for _, sequence in ipairs(SEQUENCES) do text = text:gsub(sequence, " ") end
  return not text:find("[\128-\255]")
end

--- This world's name for an item on one line, in the player's language unless another is given.
function items.title(name, language)
  local description = words.translated(ItemStack(name):get_short_description(), language)
  return (minetest.strip_colors(description):gsub("%c", " "))
end

function items.is_hidden(name) return minetest.get_item_group(name, "not_in_creative_inventory") ~= 0 end

--- A node that is only a state of another, such as an open chest. Digging it never gives it.
function items.is_unholdable(name)
  local node = minetest.registered_nodes[name]
  if not node or not items.is_hidden(name) then return false end
  if type(node.drop) == "table" then return not dump(node.drop):find('"' .. name:gsub("%p", "%%%0") .. '[" ]') end
  return node.drop ~= nil and ItemStack(node.drop):get_name() ~= name or node.diggable == false or node.pointable == false
end

local namesakes

--- Whether its title alone does not say which item this is.
function items.is_mistakable(name)
  if not namesakes then
    namesakes = {}
    for other in pairs(minetest.registered_items) do
      local title = not items.is_hidden(other) and items.title(other, "en")
      if title then namesakes[title] = (namesakes[title] or 0) + 1 end
    end
  end
  return (namesakes[items.title(name, "en")] or 0) > (items.is_hidden(name) and 0 or 1)
end

--- The name that this world has for `name`, or nil if it has no such item. A mod's update may leave an alias behind.
function items.resolve(name)
  for _ = 1, MAX_ALIAS_CHAIN do
    if rawget(minetest.registered_items, name) then return not NOT_ITEMS[name] and name or nil end
    name = minetest.registered_aliases[name]
    if not name then return nil end
  end
end

local aliases_by_name

--- The other names of an item, by which an older order or a friend's world may ask for it.
function items.aliases(name)
  if not aliases_by_name then
    aliases_by_name = {}
    for alias in pairs(minetest.registered_aliases) do
      local real = items.resolve(alias)
      if real and real ~= alias then
        aliases_by_name[real] = aliases_by_name[real] or {}
        table.insert(aliases_by_name[real], alias)
      end
    end
  end
  return aliases_by_name[name] or {}
end

--- JSON holds only UTF-8, so any other metadata goes as base64.
local function data_of(stack)
  local data = { wear = stack:get_wear() > 0 and stack:get_wear() or nil }
  for key, value in pairs(stack:get_meta():to_table().fields) do
    local part = is_utf8(key) and is_utf8(value) and "meta" or "base64"
    if part == "base64" then key, value = minetest.encode_base64(key), minetest.encode_base64(value) end
    data[part] = data[part] or {}
    data[part][key] = value
  end
  return next(data) and data or nil
end

function items.from_stack(stack)
  return { Id = stack:get_name(), Amount = stack:get_count(), Data = data_of(stack) }
end

local function equal(a, b)
  if type(a) ~= "table" or type(b) ~= "table" then return a == b end
  for key in pairs(b) do if a[key] == nil then return false end end
  for key, value in pairs(a) do if not equal(value, b[key]) then return false end end
  return true
end

--- Whether two items differ at most in their amount and in which of its names they use.
function items.same(a, b)
  return (items.resolve(a.Id) or a.Id) == (items.resolve(b.Id) or b.Id) and equal(a.Data, b.Data)
    and equal(a.Attributes or {}, b.Attributes or {}) and not a.Any == not b.Any
end

function items.matches(stack, item) return not stack:is_empty() and items.same(items.from_stack(stack), item) end

function items.with_amount(item, amount)
  local copy = {}
  for field, value in pairs(item) do copy[field] = value end
  copy.Amount = amount
  return copy
end

--- One entry for each kind of item in `list`, with its amounts added up and multiplied by `times`.
function items.totals(list, times)
  local totals, by_name = {}, {}
  for _, item in ipairs(list) do
    local name, total = items.resolve(item.Id) or item.Id, nil
    by_name[name] = by_name[name] or {}
    for _, each in ipairs(by_name[name]) do total = total or items.same(each, item) and each end
    if not total then
      total = items.with_amount(item, 0)
      table.insert(by_name[name], total)
      table.insert(totals, total)
    end
    total.Amount = total.Amount + item.Amount * (times or 1)
  end
  return totals
end

--- The totals of one `side`, "Offered" or "Wanted", of an order's requests.
function items.side_of(requests, side)
  local all = {}
  for _, request in ipairs(requests) do
    for _, item in ipairs(request[side]) do all[#all + 1] = item end
  end
  return items.totals(all)
end

local function fields_of(data)
  local fields = {}
  for key, value in pairs(data.meta or {}) do fields[key] = value end
  for key, value in pairs(data.base64 or {}) do fields[minetest.decode_base64(key)] = minetest.decode_base64(value) end
  return fields
end

--- One of `item`, or nil if this world cannot hold it exactly as it is.
function items.to_stack(item)
  local name = items.resolve(item.Id)
  if not name then return nil end
  -- Data may be anything. Whatever is built from it counts only if it comes back from a save as the same item.
  local built, stack = pcall(function()
    local made = ItemStack(name)
    made:set_wear(item.Data and item.Data.wear or 0)
    made:get_meta():from_table({ fields = fields_of(item.Data or {}) })
    return ItemStack(made:to_string())
  end)
  -- Stacks merge whatever their wear.
  if not built or not items.matches(stack, item) or stack:get_wear() > 0 and stack:get_stack_max() > 1 then return nil end
  return stack
end

--- Such as "3 Diamond, 1 Apple", by this world's own names.
function items.in_words(list)
  local phrases = {}
  for index, item in ipairs(list) do
    local name = items.resolve(item.Id)
    phrases[index] = ("%.0f %s"):format(item.Amount, name and items.title(name) or item.Id)
  end
  return #phrases > 0 and table.concat(phrases, ", ") or words.S("nothing")
end

return items

-- Item stacks as GXT's items, and back. Wear and metadata travel in Data, as plain values.
local items = {}

local NOT_ITEMS = { [""] = true, air = true, ignore = true, unknown = true }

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

--- This world's name for an item, in English and on one line.
function items.title(name)
  local description = minetest.get_translated_string("en", ItemStack(name):get_short_description())
  return (minetest.strip_colors(description):gsub("%c", " "))
end

function items.is_known(name) return not NOT_ITEMS[name] and minetest.registered_items[name] ~= nil end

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

function items.matches(stack, item) return stack:get_name() == item.Id and equal(data_of(stack), item.Data) end

local function fields_of(data)
  local fields = {}
  for key, value in pairs(data.meta or {}) do fields[key] = value end
  for key, value in pairs(data.base64 or {}) do fields[minetest.decode_base64(key)] = minetest.decode_base64(value) end
  return fields
end

--- One of `item`, or nil if this world cannot hold it exactly as it is.
function items.to_stack(item)
  if not items.is_known(item.Id) or next(item.Attributes or {}) then return nil end
  -- Data may be anything. Whatever is built from it counts only if it comes back from a save as the same item.
  local built, stack = pcall(function()
    local made = ItemStack(item.Id)
    made:set_wear(item.Data and item.Data.wear or 0)
    made:get_meta():from_table({ fields = fields_of(item.Data or {}) })
    return ItemStack(made:to_string())
  end)
  -- Stacks merge whatever their wear.
  if not built or not items.matches(stack, item) or stack:get_wear() > 0 and stack:get_stack_max() > 1 then return nil end
  return stack
end

--- Ordinary items whose name or title holds `text`, the closest first.
function items.search(text)
  local found, rank = {}, {}
  text = text:trim():lower()
  for name in pairs(text == "" and {} or minetest.registered_items) do
    local is_ordinary = items.is_known(name) and minetest.get_item_group(name, "not_in_creative_inventory") == 0
    local title = is_ordinary and items.title(name):lower()
    if title and (title:find(text, 1, true) or name:find(text, 1, true)) then
      found[#found + 1] = name
      rank[name] = name == text and 0 or #title
    end
  end
  table.sort(found, function(a, b) return rank[a] < rank[b] or rank[a] == rank[b] and a < b end)
  return found
end

return items

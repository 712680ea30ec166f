-- Finds items by what a player would type: "diamonds", "pickaxe steel" or "default:apple".
local mod = ...
local items = mod.items

local PLURALS = { { "ies$", "y" }, { "ves$", "f" }, { "ves$", "fe" }, { "es$", "" }, { "s$", "" } }

local function holds_word(text, word)
  if text:find(word, 1, true) then return true end
  for _, plural in ipairs(PLURALS) do
    local singular = word:gsub(plural[1], plural[2])
    if #singular > 1 and text:find(singular, 1, true) then return true end
  end
  return false
end

local function holds_every_word(text, words)
  for word in words:gmatch("%S+") do
    if not holds_word(text, word) then return false end
  end
  return true
end

--- The names of the ordinary items that fit `text`, the closest first.
return function(text)
  local found, rank = {}, {}
  text = text:trim():lower()
  local exact = items.resolve(text)
  for name in pairs(text == "" and {} or minetest.registered_items) do
    local is_ordinary = items.resolve(name) and minetest.get_item_group(name, "not_in_creative_inventory") == 0
    local title = is_ordinary and items.title(name):lower()
    if name == exact or title and holds_every_word(title .. " " .. name, text) then
      found[#found + 1] = name
      rank[name] = name == exact and 0 or #title + (holds_every_word(title, text) and 0 or 1000)
    end
  end
  table.sort(found, function(a, b) return rank[a] < rank[b] or rank[a] == rank[b] and a < b end)
  return found
end

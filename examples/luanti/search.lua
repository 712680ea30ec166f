-- Finds items by what a player would type: "diamonds", "pickaxe steel" or "default:apple", in English or their own language.
local mod = ...
local items = mod.items
local search = {}

local PLURALS = { { "ies$", "y" }, { "ves$", "f" }, { "ves$", "fe" }, { "es$", "" }, { "s$", "" } }
--- Each outweighs all that follow it.
local NOT_IN_TITLE, NOT_HELD, IS_NODE = 4000, 2000, 1000

local function holds_word(text, word)
  if text:find(word, 1, true) then return true end
  for _, plural in ipairs(PLURALS) do
    local singular = word:gsub(plural[1], plural[2])
    if #singular > 1 and text:find(singular, 1, true) then return true end
  end
  return false
end

function search.fits(text, typed)
  for word in typed:lower():gmatch("%S+") do
    if not holds_word(text:lower(), word) then return false end
  end
  return true
end

local function titles_of(name) return items.title(name) .. " " .. items.title(name, "en") end

function search.words_for(name) return items.resolve(name) and titles_of(name) .. " " .. name or name end

--- The names of the ordinary items that fit `text`. A whole name comes first, and then what the player holds.
function search.items(text, player)
  local found, rank = {}, {}
  text = text:trim():lower()
  local exact = items.resolve(text)
  for name in pairs(text == "" and {} or minetest.registered_items) do
    local is_ordinary = items.resolve(name) and not items.is_hidden(name)
    if name == exact or is_ordinary and search.fits(search.words_for(name), text) then
      local title = items.title(name):lower()
      found[#found + 1] = name
      rank[name] = name == exact and -1 or (title == text or title .. "s" == text) and 0
        or #title + (search.fits(titles_of(name), text) and 0 or NOT_IN_TITLE)
          + (player:get_inventory():contains_item("main", name) and 0 or NOT_HELD)
          + (minetest.registered_nodes[name] and IS_NODE or 0)
    end
  end
  table.sort(found, function(a, b) return rank[a] < rank[b] or rank[a] == rank[b] and a < b end)
  return found
end

return search

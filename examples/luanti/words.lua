-- The mod's text in the language of the player who is being served. The server translates, and not the client, so
-- that text can be measured, wrapped and searched. locale/template.txt lists every text.
local words = {}

local translator = minetest.get_translator("gxt_trade")
local language = "en"
local MINUTE, HOUR, DAY = 60, 3600, 86400

function words.speak_to(name) language = (minetest.get_player_information(name) or {}).lang_code or "en" end

function words.translated(text, other_language) return minetest.get_translated_string(other_language or language, text) end

--- `text` with its @1, @2 and so on filled in. Those may be a stranger's, and so lose the engine's escapes.
function words.S(text, ...)
  local values = { ... }
  for index, value in ipairs(values) do
    values[index] = type(value) == "number" and ("%.0f"):format(value) or value:gsub("[%z\1-\31\127]", " ")
  end
  return words.translated(translator(text, unpack(values)))
end

local S = words.S

--- Such as "3 hours".
function words.duration(seconds)
  if seconds >= 2 * DAY then return S("@1 days", seconds / DAY) end
  if seconds >= 2 * HOUR then return S("@1 hours", seconds / HOUR) end
  return seconds >= 2 * MINUTE and S("@1 minutes", seconds / MINUTE) or S("a minute")
end

function words.age(listing) return listing.Posted and S("@1 ago", words.duration(os.time() - listing.Posted)) or "" end

--- When a listing was posted, and when it ends.
function words.lifetime(listing)
  local left = listing.Until and listing.Until - os.time()
  local ending = not left and S("It has no end.") or left < 0 and S("It has ended.") or S("It ends in @1.", words.duration(left))
  return (listing.Posted and S("Posted @1.", words.age(listing)) .. " " or "") .. ending
end

--- The characters of UTF-8 `text`.
function words.letters(text)
  local letters = {}
  for letter in text:gmatch(".[\128-\191]*") do letters[#letters + 1] = letter end
  return letters
end

--- At most `limit` characters. The middle goes, since names often differ only at their end.
function words.shortened(text, limit)
  local letters = #text > limit and words.letters(text) or {}
  if #letters <= limit then return text end
  local half = math.floor((limit - 3) / 2)
  return table.concat(letters, "", 1, limit - 3 - half) .. "..." .. table.concat(letters, "", #letters - half + 1)
end

--- `text` as a line of at most `limit` characters, and the rest.
function words.wrapped(text, limit)
  local letters = words.letters(text)
  if #letters <= limit then return text, "" end
  local last = limit
  while last > limit / 3 and letters[last + 1] ~= " " do last = last - 1 end
  if letters[last + 1] ~= " " then last = limit end
  return table.concat(letters, "", 1, last), table.concat(letters, "", last + 1):trim()
end

return words

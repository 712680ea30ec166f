-- JSON for the plugin's requests and results. Lua's JSON libraries round 64-bit ids, and confuse {} with [].
local json = {}

local OBJECT, RAW = {}, {}
RAW.__tostring = function(raw) return raw.text end
RAW.__eq = function(a, b) return a.text == b.text end

--- JSON text that goes out as it is. A number that Lua cannot hold comes in as one.
function json.raw(text) return setmetatable({ text = text }, RAW) end

--- Marks a table as an object. An empty one that is not marked is a list.
function json.object(fields) return setmetatable(fields or {}, OBJECT) end

--- A new object with the same fields, so that the caller's table is not changed.
function json.copy(fields)
  local copy = json.object()
  for name, value in pairs(fields) do copy[name] = value end
  return copy
end

json.null = json.raw("null")

local MAX_DEPTH = 140
local MAX_SAFE = 2 ^ 53 - 1

local function quote(text)
  return '"' .. text:gsub('[%z\1-\31"\\]', function(byte)
    return (byte == '"' or byte == "\\") and "\\" .. byte or ("\\u%04x"):format(byte:byte())
  end) .. '"'
end

local function refuse(what, path)
  local place = {}
  for index, key in ipairs(path) do
    -- A key may be part of a plaintext, so only one that could be a field's name is shown.
    place[index] = type(key) == "number" and "[" .. key .. "]" or "." .. (#key <= 24 and key:match("^[%a_][%w_-]*$") or "…")
  end
  error(("json error: JSON cannot hold %s, at %s"):format(what, table.concat(place):sub(2)), 0)
end

local function write_number(number, path)
  if number ~= number or math.abs(number) == math.huge then refuse("NaN or infinity", path) end
  if number % 1 == 0 and math.abs(number) <= MAX_SAFE and 1 / number ~= -math.huge then return ("%.0f"):format(number) end
  local digits = ("%.17g"):format(number)
  return digits:find("[.e]") and digits or digits .. ".0"
end

local function write(value, path)
  local kind = type(value)
  if kind == "string" then return quote(value) end
  if kind == "number" then return write_number(value, path) end
  if kind == "boolean" then return tostring(value) end
  if kind ~= "table" then refuse(kind == "nil" and "a list with a hole" or "a " .. kind, path) end
  if getmetatable(value) == RAW then return value.text end
  if #path > MAX_DEPTH then error("too deep: a value nests too deeply, or holds itself", 0) end

  local is_object = getmetatable(value) == OBJECT or type(next(value)) == "string"
  local keys, parts = {}, {}
  for key in pairs(value) do
    if type(key) ~= (is_object and "string" or "number") then refuse("a table with keys of several types", path) end
    keys[#keys + 1] = is_object and key or #keys + 1
  end
  table.sort(keys)
  for index, key in ipairs(keys) do
    path[#path + 1] = key
    parts[index] = (is_object and quote(key) .. ":" or "") .. write(value[key], path)
    path[#path] = nil
  end
  return (is_object and "{%s}" or "[%s]"):format(table.concat(parts, ","))
end

function json.encode(value) return write(value, {}) end

local ESCAPES = { b = "\b", f = "\f", n = "\n", r = "\r", t = "\t" }
local WORDS = { ["true"] = true, ["false"] = false, null = json.null }
--- Inside these a null is the user's own. Elsewhere it is nil.
local USERS_OWN = { payload = true, meta = true, Data = true }

--- The plugin escapes only quotes, backslashes and control characters.
local function read_string(text, at)
  local parts = {}
  while true do
    local stop = text:find('["\\]', at + 1)
    parts[#parts + 1] = text:sub(at + 1, stop - 1)
    if text:sub(stop, stop) == '"' then return table.concat(parts), stop + 1 end
    local letter = text:sub(stop + 1, stop + 1)
    at = stop + (letter == "u" and 5 or 1)
    parts[#parts + 1] = letter == "u" and string.char(tonumber(text:sub(stop + 2, at), 16)) or ESCAPES[letter] or letter
  end
end

local function read_word(text, at, exact)
  local word = text:match("^[%w.+-]+", at)
  local number = tonumber(word)
  if not number then return WORDS[word], at + #word end
  local is_float = word:find("[.e]")
  local changes = is_float and exact and number % 1 == 0 or not is_float and math.abs(number) > MAX_SAFE
  return changes and json.raw(word) or number, at + #word
end

local function read(text, at, exact, keeps_null)
  local first = text:sub(at, at)
  if first == '"' then return read_string(text, at) end
  if first ~= "[" and first ~= "{" then return read_word(text, at, exact) end

  local result = first == "{" and json.object() or {}
  if text:find("^[]}]", at + 1) then return result, at + 2 end
  repeat
    local key = #result + 1
    local value
    if first == "{" then key, at = read_string(text, at + 1) end
    local keeps = keeps_null or USERS_OWN[key]
    value, at = read(text, at + 1, exact, keeps)
    if keeps or first == "[" or not rawequal(value, json.null) then result[key] = value end
  until text:sub(at, at) ~= ","
  return result, at + 1
end

--- Reads what the plugin or `encode` wrote, and no other JSON. With `exact`, 1.0 comes as raw text, and not as 1.
function json.decode(text, exact) return (read(text, 1, exact, false)) end

return json

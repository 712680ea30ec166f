-- Lets the test harness call the Lua binding. harness/relay.js describes the lines.
local json = require("gxt.json")
local gxt = assert(require("gxt").load({ exact = true }))

--- As tables, so that a payload passes through the binding in both directions.
local function value(text) return json.decode('{"payload":' .. text .. "}", true).payload end

local function envelope(result, problem)
  if not result then return nil, problem end
  -- The binding gives nil for a message with no parent.
  result.parent = result.parent or gxt.null
  return json.encode(result)
end

local CALLS = {
  make_key = gxt.make_key,
  make_id_card = function(key, meta) return gxt.make_id_card(key, value(meta)) end,
  verify_message = function(text) return envelope(gxt.verify_message(text)) end,
  encrypt_message = function(key, card, payload, parent)
    return gxt.encrypt_message(key, card, value(payload), { parent = parent })
  end,
  decrypt_message = function(message, key, from) return envelope(gxt.decrypt_message(message, key, { from = from })) end,
}

for line in io.lines() do
  local arguments, count = {}, 0
  for mark, digits in line:gmatch(" ([x-])(%x*)") do
    count = count + 1
    arguments[count] = mark == "x" and digits:gsub("..", function(pair) return string.char(tonumber(pair, 16)) end) or nil
  end
  local output, problem = CALLS[line:match("%S+")](unpack(arguments, 1, count))
  print(output and "ok " .. output or "error " .. problem)
  io.flush()
end

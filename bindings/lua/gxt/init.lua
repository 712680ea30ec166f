-- GXT for LuaJIT, over libgxt. Tables go in and out. A call that fails returns nil and the plugin's error.

--- The name that this module was required by, such as "libs.gxt".
local module = (... or "gxt"):gsub("[./]init$", "")
local json = require(module .. ".json")
local native = require(module .. ".native")
local trader = require(module .. ".trader")

local function with_time(fields)
  local request = json.copy(fields)
  request.now = request.now or os.time()
  return request
end

--- Loads libgxt, and gives the calls below, or nil and a `host error`. The library is looked for in `options.folder`
--- if that is given, and otherwise in the folder lib beside this file. A sandbox passes its own `options.ffi`.
--- With `options.exact`, a payload's 1.0 stays apart from 1.
local function load(options)
  options = options or {}
  local library, problem = native.open(options.ffi or require("ffi"), options.folder)
  if not library then return nil, problem end

  local function call(export, request)
    local written, input = pcall(json.encode, json.object(request))
    if not written then return nil, input end
    return library.call(export, input)
  end

  local function decoded(output, refusal) return output and json.decode(output, options.exact), refusal end
  local function ask(export, request) return decoded(call(export, request)) end

  --- A misspelt `from` would turn a check off, so it is refused.
  local function with(request, more, ...)
    if more ~= nil and type(more) ~= "table" then error("the last argument must be a table of options", 3) end
    local known = {}
    for _, name in ipairs({ ... }) do known[name] = true end
    for name, value in pairs(more or {}) do
      if not known[name] then error("the options are " .. table.concat({ ... }, " and "), 3) end
      request[name] = value
    end
    return request
  end

  return {
    null = json.null,
    raw = json.raw,
    object = json.object,
    --- Makes the plugin's instance on another thread, which takes a few milliseconds. Calls wait until `is_ready()`.
    start = library.start,
    is_ready = library.is_ready,
    --- Wipes and frees the instance, with the keys that it has cached. A later call makes a new one.
    shutdown = library.shutdown,

    --- A new private key, gxk:…
    make_key = function() return call("make_key", {}) end,
    --- The public card of `key`, gxi:…, which shows `meta` to anyone.
    make_id_card = function(key, meta) return call("make_id_card", { key = key, meta = meta }) end,
    --- The envelope of the token in `text`. Fails with `bad prefix`, `invalid signature` and the like.
    verify_message = function(text)
      if type(text) ~= "string" then return nil, "invalid request: the token must be a string" end
      return decoded(library.call("verify_message", (text:gsub("%z", ""))))
    end,
    --- A message, gxm:…, to the owner of `id_card`. `more` may have parent and compact. Fails with `too large`.
    encrypt_message = function(key, id_card, payload, more)
      return call("encrypt_message", with({ key = key, id_card = id_card, payload = payload }, more, "parent", "compact"))
    end,
    --- The envelope with its payload. Fails with `access denied`, or `wrong sender` unless it is from the card `more.from`.
    decrypt_message = function(message, key, more)
      return ask("decrypt_message", with({ message = message, key = key }, more, "from"))
    end,

    --- Requests through a gateway. Each takes one table with the export's fields, and `now` is this machine's time
    --- unless given. { key, id_card, audience, method, target, body, body_base64, sealed } gives the token.
    make_request = function(request) return call("make_request", with_time(request)) end,
    --- { key, callers, audience, method, target, token, body, body_base64, max_age } gives { caller, id, expires, body },
    --- or fails with `wrong sender`, `expired` or `wrong request`.
    check_request = function(request) return ask("check_request", with_time(request)) end,
    --- The same with `tokens`, the values of the header x-gxt-token, in place of `token`. A refusal is no failure, and
    --- gives { status, error }.
    admit_request = function(request) return ask("admit_request", with_time(request)) end,
    --- { key, caller, id, status, body } gives the body of the response to a sealed request.
    seal_response = function(response) return call("seal_response", json.copy(response)) end,
    --- { key, id_card, id, token } gives { status, body }, or fails with `wrong sender` or `wrong request`.
    open_response = function(response) return ask("open_response", json.copy(response)) end,

    --- The save's trader, which is made if the hook `stored` finds none. `player` is { name, key, chat_limit }, and `game`
    --- is { have = function(), apply = function(step), stored = function() }. trader.lua has its calls.
    new_trader = function(player, game) return trader.create(ask, player, game) end,
    --- The trader of a stored state. Fails with `invalid state`.
    open_trader = function(state, game) return trader.open(ask, state, game) end,
  }
end

return { load = load }

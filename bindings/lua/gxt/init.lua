-- GXT for LuaJIT, over libgxt. Tables go in and out. A call that fails returns nil and the plugin's error.
local json = require("gxt.json")
local trader = require("gxt.trader")

local DECLARATIONS = [[
  char *gxt_call(const char *name, const char *input);
  void gxt_free_string(char *s);
  const char *gxt_last_error(void);
  void gxt_start(void);
  int gxt_is_starting(void);
]]

local FILE_NAMES = { Windows = "gxt.dll", OSX = "libgxt.dylib" }

-- A game may let other code replace globals such as pcall, so no value of the ffi is ever passed to one.
local function open_library(ffi, folder)
  local library, file
  local opened, problem = pcall(function()
    ffi.cdef(DECLARATIONS)
    file = folder and folder .. "/" .. (FILE_NAMES[ffi.os] or "libgxt.so") or "gxt"
    -- Windows does not look beside a DLL for those that it needs.
    local extism = folder and ffi.os == "Windows" and ffi.load(folder .. "/extism.dll")
    library = { c = ffi.load(file), extism = extism }
  end)
  if not opened then return nil, "host error: libgxt or libextism cannot be loaded: " .. tostring(problem) end

  return {
    start = function() library.c.gxt_start() end,
    is_ready = function() return library.c.gxt_is_starting() == 0 end,
    call = function(export, input)
      local output = library.c.gxt_call(export, input)
      if output == nil then return nil, ffi.string(library.c.gxt_last_error()) end
      local text = ffi.string(output)
      library.c.gxt_free_string(output)
      return text
    end,
  }
end

--- Loads libgxt from `options.folder`, or from where the system looks. A sandbox passes its own `options.ffi`.
--- With `options.exact`, a payload's 1.0 stays apart from 1.
local function load(options)
  options = options or {}
  local library, problem = open_library(options.ffi or require("ffi"), options.folder)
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
    --- Compiles the plugin on another thread. Until `is_ready()`, any call waits for that.
    start = library.start,
    is_ready = library.is_ready,

    make_key = function() return call("make_key", {}) end,
    make_id_card = function(key, meta) return call("make_id_card", { key = key, meta = meta }) end,
    verify_message = function(text)
      if type(text) ~= "string" then return nil, "invalid request: the token must be a string" end
      return decoded(library.call("verify_message", (text:gsub("%z", ""))))
    end,
    encrypt_message = function(key, id_card, payload, more)
      return call("encrypt_message", with({ key = key, id_card = id_card, payload = payload }, more, "parent", "compact"))
    end,
    decrypt_message = function(message, key, more)
      return ask("decrypt_message", with({ message = message, key = key }, more, "from"))
    end,

    --- `player` is { name, key, chat_limit }, and `game` is { have = function(), apply = function(step) }.
    new_trader = function(player, game) return trader.create(ask, player, game) end,
    open_trader = function(state, game) return trader.open(ask, state, game) end,
  }
end

return { load = load }

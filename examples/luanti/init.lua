-- Loads libgxt through the insecure environment, and starts the mod. No other file sees that environment.
local insecure = minetest.request_insecure_environment()

local ADVICE = "Unzip gxt_trade's download again, or run `npm run build:luanti` in the GXT project."

--- The folder of this file. Another mod may have replaced get_modpath, or even string.match, to point elsewhere.
local function own_folder(ffi)
  local source = insecure.debug.getinfo(1, "S").source
  return ffi.string(ffi.cast("const char *", source) + 1, #source - #"@/init.lua")
end

--- The Lua binding, or nil and what the player should do. It calls no global that another mod could have replaced.
local function load_gxt()
  if not insecure then return nil, "Add gxt_trade to the setting secure.trusted_mods, and start the world again." end
  local has_ffi, ffi = insecure.pcall(insecure.require, "ffi")
  if not has_ffi then return nil, "This build of Luanti has no LuaJIT. Use one that has, such as the official one." end

  local folder, modules = own_folder(ffi), {}
  local sandbox = insecure.setmetatable({ require = function(name) return modules[name] end, debug = false }, { __index = _G })
  local binding
  for _, name in insecure.ipairs({ "json", "native", "trader", "init" }) do
    local chunk = insecure.loadfile(folder .. "/gxt/" .. name .. ".lua")
    if not chunk then return nil, "The mod lacks its folder gxt. " .. ADVICE end
    binding = insecure.setfenv(chunk, sandbox)()
    modules["gxt." .. name] = binding
  end

  local gxt, problem = binding.load({ ffi = ffi, folder = folder .. "/lib" })
  if not gxt then
    return nil, ("The library in the mod's folder lib is missing, or for another system. %s (%s)"):format(ADVICE, problem)
  end
  gxt.json = modules["gxt.json"]
  return gxt
end

local mod = { storage = minetest.get_mod_storage() }
local problem
mod.gxt, problem = load_gxt()
insecure = nil

local function run(file) return assert(loadfile(minetest.get_modpath("gxt_trade") .. "/" .. file .. ".lua"))(mod) end

-- Each part may use those before it.
local PARTS = "words items search metadata disk waiting inventory origin board reclaim "
  .. "widgets exchange actions clicks form sessions"
for name in PARTS:gmatch("%S+") do mod[name] = run(name) end
-- A page has `show`, which gives formspec text, and `handle`, which takes the fields of a press.
mod.pages = {}
for name in ("home moved paste board confirm compose order answer listing own_listings trades contacts waiting"):gmatch("%S+") do
  run("pages/" .. name)
end

--- What other mods may call. docs/luanti.md explains it.
gxt_trade = { register_metadata = mod.metadata.register, text = mod.metadata.text, integer = mod.metadata.integer }

problem = problem or mod.disk.problem
if problem then minetest.log("error", "[gxt_trade] " .. problem) else mod.sessions.begin() end

minetest.register_chatcommand("trade", {
  description = minetest.get_translator("gxt_trade")("Trade with a friend's world"),
  privs = { interact = true },
  func = function(name)
    mod.words.speak_to(name)
    if problem then return false, mod.words.S("Trading is not set up. @1", problem) end
    return mod.sessions.open(name)
  end,
})

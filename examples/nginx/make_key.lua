-- Makes the gateway's private key gateway.gxk, unless it is there already, and the card gateway.gxi for its callers.
-- Run it in the gateway's folder: luajit make_key.lua
local ffi = require("ffi")
local gxt = assert(require("gxt").load())
ffi.cdef("unsigned umask(unsigned mask);")

local function write(path, mode, text)
  local file = assert(io.open(path, mode))
  assert(file:write(text, "\n"))
  assert(file:close())
end

if not io.open("gateway.gxk") then
  local mask = ffi.C.umask(tonumber("077", 8))
  -- With x, a key that another run has just made is not overwritten.
  write("gateway.gxk", "wx", assert(gxt.make_key()))
  ffi.C.umask(mask)
end
local key = assert(io.open("gateway.gxk")):read("*a")
write("gateway.gxi", "w", assert(gxt.make_id_card(key, { DisplayName = "gateway" })))
print("Give callers gateway.gxi, and keep gateway.gxk secret.")

-- On Windows the library is opened by its wide path. No LuaJIT for Windows can be installed where CI runs, so this plays
-- Windows' three functions on top of the real library.
local ffi = require("ffi")
local real = ffi.load(package.searchpath("gxt.native", package.path):gsub("native.lua$", "lib/") ..
  ({ Windows = "windows-x64/gxt.dll", OSX = "macos-" .. ffi.arch .. "/libgxt.dylib", Linux = "linux-x64/libgxt.so" })[ffi.os])
local converted

local windows = setmetatable({ os = "Windows", arch = "x64", C = {} }, { __index = ffi })
function windows.load() error("ffi.load would read this path in the code page") end
function windows.C.gxt_to_wide(code_page, _, text)
  converted = code_page == 65001 and text
  return #text
end
function windows.C.gxt_load_wide() return converted == "C:\\Users\\José\\windows-x64\\gxt.dll" and 1 or nil end
function windows.C.gxt_find(_, name) return ffi.cast("void *", real[name]) end

local gxt = assert(require("gxt").load({ ffi = windows, folder = "C:/Users/José" }))
assert(gxt.make_key():find("^gxk:"))
assert(select(2, gxt.verify_message("")):find("^bad prefix"))

-- Finds libgxt for this system, and opens it through LuaJIT's ffi.
--
-- A game may let other code replace globals such as pcall, so no value of the ffi is ever passed to one.
local native = {}

--- Each function's result and parameters.
local FUNCTIONS = {
  gxt_call = { "char *", "const char *, const char *" },
  gxt_free_string = { "void", "char *" },
  gxt_last_error = { "const char *", "void" },
  gxt_start = { "void", "void" },
  gxt_is_starting = { "int", "void" },
  gxt_shutdown = { "void", "void" },
}

--- Under names of our own, since other code may have declared these differently.
local WINDOWS_DECLARATIONS = [[
  int __stdcall gxt_to_wide(unsigned, unsigned long, const char *, int, uint16_t *, int) asm("MultiByteToWideChar");
  void *__stdcall gxt_load_wide(const uint16_t *) asm("LoadLibraryW");
  void *__stdcall gxt_find(void *, const char *) asm("GetProcAddress");
]]
local UTF_8, REFUSE_INVALID = 65001, 8

local SYSTEMS = { Windows = { "windows", "gxt.dll" }, OSX = { "macos", "libgxt.dylib" } }

--- The folder of this file, as it was loaded. A sandbox may have no debug library, and then names the folder itself.
local own_folder = debug and debug.getinfo(1, "S").source:match("^@(.*)[/\\][^/\\]*$")

--- A system cannot load a library from inside a .love archive, so it is copied to LÖVE's save folder.
local function copy_out_of_archive(path, file)
  local content = love.filesystem.read(path)
  if not content then return nil end
  local folder = "gxt-" .. love.data.encode("string", "hex", love.data.hash("sha256", content)):sub(1, 32)
  local copy, save_folder = folder .. "/" .. file, love.filesystem.getSaveDirectory() .. "/"
  if love.filesystem.read(copy) ~= content then
    -- Under a name of its own first, since a second game may be loading the file at this moment.
    local pending = ("%s.%d-%s"):format(copy, os.time(), tostring({}):match("%x+$"))
    assert(love.filesystem.createDirectory(folder), "LÖVE's save folder cannot be written")
    assert(love.filesystem.write(pending, content))
    if not os.rename(save_folder .. pending, save_folder .. copy) then
      love.filesystem.remove(pending)
      if love.filesystem.read(copy) ~= content then assert(love.filesystem.write(copy, content)) end
    end
  end
  return save_folder .. copy
end

--- Where the library may be, the likeliest first.
local function candidates(ffi, folder)
  local system = SYSTEMS[ffi.os] or { "linux", "libgxt.so" }
  local in_platform = system[1] .. "-" .. ffi.arch .. "/" .. system[2]
  if folder then return { folder .. "/" .. in_platform, folder .. "/" .. system[2] } end
  if not own_folder then return { "gxt" } end
  local beside = own_folder .. "/lib/" .. in_platform
  return { love and love.filesystem and copy_out_of_archive(beside, system[2]) or beside, "gxt" }
end

--- ffi.load takes a path in Windows' code page, while LÖVE and Luanti give UTF-8. Gives nil if this way fails.
local function load_by_wide_path(ffi, path)
  ffi.cdef(WINDOWS_DECLARATIONS)
  local wide = ffi.new("uint16_t[?]", #path + 1)
  if ffi.C.gxt_to_wide(UTF_8, REFUSE_INVALID, (path:gsub("/", "\\")), -1, wide, #path + 1) == 0 then return nil end
  local handle = ffi.C.gxt_load_wide(wide)
  if handle == nil then return nil end
  local functions = {}
  for name, types in next, FUNCTIONS do
    local address = ffi.C.gxt_find(handle, name)
    if address == nil then return nil end
    functions[name] = ffi.cast(types[1] .. "(*)(" .. types[2] .. ")", address)
  end
  return functions
end

--- The library's functions, or nil and an error. `folder` holds the library, or a folder for each platform.
function native.open(ffi, folder)
  local paths, library
  local _, first_problem = pcall(function()
    for name, types in next, FUNCTIONS do ffi.cdef(types[1] .. " " .. name .. "(" .. types[2] .. ");") end
    paths = candidates(ffi, folder)
  end)
  for _, path in ipairs(paths or {}) do
    local opened, problem = pcall(function()
      library = { c = ffi.os == "Windows" and load_by_wide_path(ffi, path) or ffi.load(path) }
    end)
    if opened then break end
    first_problem = first_problem or problem
  end
  if not library then return nil, "host error: libgxt cannot be loaded: " .. tostring(first_problem) end

  return {
    start = function() library.c.gxt_start() end,
    is_ready = function() return library.c.gxt_is_starting() == 0 end,
    shutdown = function() library.c.gxt_shutdown() end,
    call = function(export, input)
      local output = library.c.gxt_call(export, input)
      if output == nil then return nil, ffi.string(library.c.gxt_last_error()) end
      local text = ffi.string(output)
      library.c.gxt_free_string(output)
      return text
    end,
  }
end

return native

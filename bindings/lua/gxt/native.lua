-- Finds libgxt for this system, and opens it through LuaJIT's ffi.
--
-- A game may let other code replace globals such as pcall, so no value of the ffi is ever passed to one.
local native = {}

local DECLARATIONS = [[
  char *gxt_call(const char *name, const char *input);
  void gxt_free_string(char *s);
  const char *gxt_last_error(void);
  void gxt_start(void);
  int gxt_is_starting(void);
  void gxt_shutdown(void);
]]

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

--- The library's functions, or nil and an error. `folder` holds the library, or a folder for each platform.
function native.open(ffi, folder)
  local paths, library
  local _, first_problem = pcall(function()
    ffi.cdef(DECLARATIONS)
    paths = candidates(ffi, folder)
  end)
  for _, path in ipairs(paths or {}) do
    local opened, problem = pcall(function() library = { c = ffi.load(path) } end)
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

-- Tells when a player's save has reached the disk.
--
-- Luanti writes a player's inventory and metadata in one piece, every few seconds, and has no call to force or report
-- that. So each step puts a new mark into the metadata, and this looks for it in the file. Lua runs on the thread that
-- saves, so a mark that it finds is from a save that is complete.
local disk = {}

local world = minetest.get_worldpath()
local FILES = {
  sqlite3 = function() return world .. "/players.sqlite" end,
  files = function(name) return world .. "/players/" .. name end,
}
-- A new world names sqlite3. For one that names nothing, the engine uses files.
local file_of = FILES[Settings(world .. "/world.mt"):get("player_backend") or "files"]

if not file_of then disk.problem = "This world's player_backend must be sqlite3 or files." end

local serial = 0

function disk.mark(player)
  serial = serial + 1
  local mark = ("gxt-save-%d-%.0f-%d."):format(os.time(), minetest.get_us_time(), serial)
  player:get_meta():set_string("gxt_trade:mark", mark)
  return mark
end

function disk.has(name, mark)
  local file = io.open(file_of(name), "rb")
  if not file then return false end
  local content = file:read("*a")
  file:close()
  return content ~= nil and content:find(mark, 1, true) ~= nil
end

return disk

-- Plain LuaJIT looks for gxt.lua, and not for gxt/init.lua. LÖVE, Luanti and nginx need only the folder.
return require((...) .. ".init")

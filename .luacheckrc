std = "luajit"
max_line_length = 130
exclude_files = { "node_modules", "dist" }

local luanti = { read_globals = { "minetest", "gxt_trade", "ItemStack", "Settings", "dump", string = { fields = { "trim" } } } }
files["examples/luanti"] = { read_globals = luanti.read_globals, globals = { "gxt_trade" } }
files["host-tests/luanti"] = luanti
files["bindings/lua/gxt/native.lua"] = { read_globals = { "love" } }
files["host-tests/love"] = { globals = { "love" } }
files["examples/nginx"] = { globals = { "ngx" } }

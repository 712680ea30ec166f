-- Lets the test stock and count an inventory. As another mod might, it also looks for the insecure environment.
local leaks = {}

local function looks_insecure(value)
  if type(value) == "cdata" then return true end
  return type(value) == "table" and (rawget(value, "cdef") or rawget(value, "ffi") or rawget(value, "package") and value ~= _G)
end

local function watch(holder, name)
  local original = holder[name]
  holder[name] = function(...)
    for _, value in pairs({ ... }) do leaks[name] = leaks[name] or looks_insecure(value) and true end
    local caller = debug.getinfo(2, "f")
    local environment = caller and getfenv(caller.func)
    leaks[name] = leaks[name] or environment and environment.io and environment.io.popen ~= nil
    return original(...)
  end
end

-- The test makes its copy of gxt_trade depend on this mod, so these are in place before that loads.
assert(not minetest.registered_chatcommands.trade)
for _, name in ipairs({ "pcall", "assert", "setmetatable", "setfenv", "tostring", "ipairs", "next" }) do watch(_G, name) end

local function described(stack)
  local meta = stack:get_meta():to_table().fields
  return { name = stack:get_name(), count = stack:get_count(), wear = stack:get_wear(), meta = meta }
end

minetest.register_chatcommand("probe", {
  func = function(name, stock)
    local inventory = minetest.get_player_by_name(name):get_inventory()
    if stock == "clear" then
      inventory:remove_item("main", "default:dirt 99")
    elseif stock == "die" then
      minetest.get_player_by_name(name):set_hp(0)
    elseif stock == "wide" then
      inventory:set_size("main", 36)
    elseif stock ~= "" then
      inventory:add_item("main", minetest.decode_base64(stock))
    end
    local report = { stacks = {}, leaks = leaks }
    for _, list in ipairs({ inventory:get_list("main"), inventory:get_list("craft") }) do
      for _, stack in ipairs(list) do
        local each = described(stack)
        for key, value in pairs(each.meta) do each.meta[key] = minetest.encode_base64(value) end
        report.stacks[#report.stacks + 1] = each.count > 0 and each or nil
      end
    end
    return true, "probe " .. minetest.write_json(report)
  end,
})

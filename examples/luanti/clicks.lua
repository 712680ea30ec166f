-- Tells the second half of a double click, which would land on whatever the next page has in that place.
local clicks = {}

local DOUBLE_CLICK_MICROSECONDS = 400000

local function pressed_button(form, fields)
  for x, y, width, height, rest in form:gmatch("button%[([%d.]+),([%d.]+);([%d.]+),([%d.]+);([^;]*;[^;%]]*)") do
    -- An item's button has the item before its name.
    local first, second = rest:match("(.*);(.*)")
    if fields[first] or first:find(":") and fields[second] then
      return { left = tonumber(x), top = tonumber(y), right = x + width, bottom = y + height }
    end
  end
end

--- `session.form` is what the player last saw.
function clicks.is_second(session, fields)
  local last, now = session.last_click, minetest.get_us_time()
  local button = pressed_button(session.form, fields)
  if button and last and now - last.time < DOUBLE_CLICK_MICROSECONDS and button.left < last.right and last.left < button.right
    and button.top < last.bottom and last.top < button.bottom then
    return true
  end
  if button then session.last_click, button.time = button, now end
  return false
end

return clicks

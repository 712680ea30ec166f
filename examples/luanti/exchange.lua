-- The trade window: two columns of items. Pictures and names are this world's own, so no item can pass for another.
local mod = ...
local items, metadata, widgets = mod.items, mod.metadata, mod.widgets
local label = widgets.label
local exchange = { ROW = 1.25, RIGHT = 10.8 }

local ROW = exchange.ROW
local VERDICTS = {
  unknown = { "Not known in this world", "bad" },
  harmful = { "Harmful metadata", "bad" },
  risky = { "Unchecked metadata", "warning" },
}

local function remarks_on(item, stack)
  if item.Any then return "In any condition" end
  local verdict, remarks = VERDICTS[metadata.judge(item)], {}
  if stack and stack:get_wear() > 0 then remarks[1] = ("%d%% worn"):format(math.ceil(stack:get_wear() / 655.36)) end
  remarks[#remarks + 1] = verdict and verdict[1] or next(stack:get_meta():to_table().fields) and "Has metadata" or nil
  return table.concat(remarks, ", "), verdict and verdict[2] or "warning"
end

local function tooltip(x, y, width, item, stack)
  local lines = { widgets.plain(items.in_words({ item }), 100), widgets.plain(item.Id, 100) }
  for key, value in pairs(stack and stack:get_meta():to_table().fields or {}) do
    if #lines < 14 then lines[#lines + 1] = widgets.plain(key, 30) .. ": " .. widgets.plain(value, 60) end
  end
  return ("tooltip[%g,%g;%g,1.1;%s]"):format(x, y, width, table.concat(lines, "\n"))
end

--- One item, `width` wide and exchange.ROW high.
function exchange.picture(x, y, width, item)
  local stack = items.to_stack(item.Any and { Id = item.Id } or item)
  local remarks, tone = remarks_on(stack and item or { Id = "" }, stack)
  local image = stack and ("item_image[%g,%g;1.1,1.1;%s 1 %d]"):format(x, y, stack:get_name(), stack:get_wear())
  return ("box[%g,%g;1.1,1.1;#0006]"):format(x, y) .. (image or ("image[%g,%g;1.1,1.1;unknown_item.png]"):format(x, y))
    .. label(x + 1.3, y + (remarks == "" and 0.55 or 0.28), items.in_words({ item }), nil, width - 1.3)
    .. label(x + 1.3, y + 0.83, remarks, tone, width - 1.3) .. tooltip(x, y, width, item, stack)
end

--- A column of items, or the word "nothing".
function exchange.column(x, y, width, list)
  local parts = { #list == 0 and label(x, y + 0.55, "nothing", "warning") or "" }
  for place, item in ipairs(list) do parts[#parts + 1] = exchange.picture(x, y + (place - 1) * ROW, width, item) end
  return table.concat(parts)
end

--- Shows `content`, which is `full_height` high, under two `titles`, with a scroll bar if it needs one.
function exchange.scrolling(y, height, titles, content, full_height, scrolled)
  local overflow = math.ceil((full_height - (height - 0.7)) * 10)
  local bar = "scrollbaroptions[max=%d]scrollbar[21.1,%g;0.4,%g;vertical;scroll;%d]"
  return ("box[0.5,%g;21,0.6;#0005]"):format(y) .. label(1.2, y + 0.3, titles[1], nil, 9.5)
    .. label(0.5 + exchange.RIGHT, y + 0.3, titles[2] or "", nil, 6)
    .. (overflow > 0 and label(17.4, y + 0.3, "Scroll to see all", "warning") or "")
    .. (overflow > 0 and bar:format(overflow, y + 0.7, height - 0.7, scrolled or 0) or "")
    .. ("scroll_container[0.5,%g;20.5,%g;scroll;vertical]"):format(y + 0.7, height - 0.7) .. content .. "scroll_container_end[]"
end

--- Each of `rows` is { left items, right items, tick = true, false or nil, remark = { text, tone } or nil }.
function exchange.rows(y, height, titles, rows, scrolled)
  local parts, top = {}, 0
  for index, row in ipairs(rows) do
    if index > 1 then parts[#parts + 1] = ("box[0,%g;20.5,0.03;#fff3]"):format(top - 0.1) end
    if row.remark then parts[#parts + 1], top = label(0.7, top + 0.25, row.remark[1], row.remark[2], 19), top + 0.6 end
    if row.tick ~= nil then parts[#parts + 1] = widgets.checkbox(0.05, top + 0.55, "take_" .. index, "", row.tick) end
    parts[#parts + 1] = exchange.column(0.7, top, 9.7, row[1])
    parts[#parts + 1] = titles[2] and exchange.column(exchange.RIGHT, top, 9.7, row[2]) or ""
    top = top + math.max(#row[1], #row[2], 1) * ROW + 0.1
  end
  return exchange.scrolling(y, height, titles, table.concat(parts), top, scrolled)
end

local function counted(title, list)
  local count = 0
  for _, item in ipairs(list) do count = count + item.Amount end
  return ("%s (%.0f)"):format(title, count)
end

--- Both sides added up, each with its number of items.
function exchange.totals(y, height, titles, left, right, scrolled)
  local row = { items.totals(left), items.totals(right) }
  return exchange.rows(y, height, { counted(titles[1], left), titles[2] and counted(titles[2], right) }, { row }, scrolled)
end

return exchange

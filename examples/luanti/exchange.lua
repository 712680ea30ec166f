-- Two columns of items: what the player gives, and what they get. Pictures and names are this world's own, so no item
-- can pass for another.
local mod = ...
local items, metadata, widgets, words = mod.items, mod.metadata, mod.widgets, mod.words
local label, S = widgets.label, words.S
local exchange = { ROW = 1.35, RIGHT = 10.8, HEAD = 0.7 }

local ROW, HEAD = exchange.ROW, exchange.HEAD
local LINE = 0.43

local function remarks_on(item, stack)
  local verdict, remarks = stack and metadata.judge(item.Any and { Id = item.Id } or item) or "unknown", {}
  local fault = ({
    unknown = S("Not known in this world"), unholdable = S("No player can hold this"), harmful = S("Harmful metadata"),
  })[verdict]
  if fault then return fault, "bad" end
  if items.is_mistakable(stack:get_name()) then remarks[1] = stack:get_name() end
  remarks[#remarks + 1] = item.Any and S("In any condition")
    or stack:get_wear() > 0 and S("@1% worn", math.ceil(stack:get_wear() / 655.36)) or nil
  remarks[#remarks + 1] = verdict == "risky" and S("Unchecked metadata")
    or next(stack:get_meta():to_table().fields) and S("Has metadata") or nil
  return table.concat(remarks, ", "), "warning"
end

local function tooltip(x, y, width, item, stack)
  local lines = { widgets.plain(items.in_words({ item }), 100), widgets.plain(item.Id, 100) }
  for key, value in pairs(stack and stack:get_meta():to_table().fields or {}) do
    if #lines < 14 then lines[#lines + 1] = widgets.plain(key, 30) .. ": " .. widgets.plain(value, 60) end
  end
  return ("tooltip[%g,%g;%g,1.1;%s]"):format(x, y, width, table.concat(lines, "\n"))
end

--- One item, `width` wide and exchange.ROW high. A long name takes two lines.
function exchange.picture(x, y, width, item)
  local stack = items.to_stack(item.Any and { Id = item.Id } or item)
  local first, second = words.wrapped(items.in_words({ item }), widgets.letters_in(width - 1.3))
  local lines = {}
  for _, line in ipairs({ { first }, { second }, { remarks_on(item, stack) } }) do
    lines[#lines + 1] = line[1] ~= "" and line or nil
  end
  local image = stack and ("item_image[%g,%g;1.1,1.1;%s 1 %d]"):format(x, y, stack:get_name(), stack:get_wear())
  local parts = { ("box[%g,%g;1.1,1.1;#0006]"):format(x, y), image or ("image[%g,%g;1.1,1.1;unknown_item.png]"):format(x, y) }
  for place, line in ipairs(lines) do
    parts[#parts + 1] = label(x + 1.3, y + 0.6 + (place - (#lines + 1) / 2) * LINE, line[1], line[2], width - 1.3)
  end
  return table.concat(parts) .. tooltip(x, y, width, item, stack)
end

--- A column of items, or the word "nothing".
function exchange.column(x, y, width, list)
  local parts = { #list == 0 and not list.is_continued and label(x, y + 0.55, S("nothing"), "warning") or "" }
  for place, item in ipairs(list) do parts[#parts + 1] = exchange.picture(x, y + (place - 1) * ROW, width, item) end
  return table.concat(parts)
end

--- The two sides' colours, under their `titles`. Giving is always on the left.
function exchange.sides(y, height, titles, right, width)
  right, width = right or exchange.RIGHT + 0.3, width or 21
  return ("box[0.5,%g;%g,%g;#c0602040]box[%g,%g;%g,%g;#20a08040]"):format(y, right - 0.6, height, right, y, width + 0.5 - right,
    height)
    .. ("box[0.5,%g;%g,0.6;#0005]"):format(y, width)
    .. label(0.8, y + 0.3, titles[1], nil, right - 1) .. label(right + 0.2, y + 0.3, titles[2], nil, 6)
end

--- Shows `content`, which is `full_height` high, with a scroll bar if it needs one. Also says if all of it is in sight.
function exchange.scrolling(y, height, titles, content, full_height, scrolled)
  local overflow = math.ceil((full_height - (height - HEAD)) * 10 - 0.001)
  local bar = "scrollbaroptions[max=%d]scrollbar[21.1,%g;0.4,%g;vertical;scroll;%d]"
  return exchange.sides(y, height, titles)
    .. (overflow > 0 and label(17.4, y + 0.3, S("Scroll to see all"), "warning") or "")
    .. (overflow > 0 and bar:format(overflow, y + HEAD, height - HEAD, scrolled or 0) or "")
    .. ("scroll_container[0.5,%g;20.5,%g;scroll;vertical]"):format(y + HEAD, height - HEAD) .. content
    .. "scroll_container_end[]",
    overflow <= 0
end

--- Each of `rows` is { items to give, items to get, tick = true, false or nil, remark = { text, tone } or nil }.
function exchange.rows(y, height, titles, rows, scrolled)
  local parts, top = {}, 0
  for index, row in ipairs(rows) do
    if index > 1 then parts[#parts + 1], top = ("box[0,%g;20.5,0.03;#fff3]"):format(top), top + 0.1 end
    if row.remark then parts[#parts + 1], top = label(0.7, top + 0.25, row.remark[1], row.remark[2], 19), top + 0.6 end
    if row.tick ~= nil then parts[#parts + 1] = widgets.checkbox(0.05, top + 0.55, "take_" .. index, "", row.tick) end
    parts[#parts + 1] = exchange.column(0.7, top, 9.7, row[1]) .. exchange.column(exchange.RIGHT, top, 9.7, row[2])
    top = top + math.max(#row[1], #row[2], 1) * ROW
  end
  return exchange.scrolling(y, height, titles, table.concat(parts), top, scrolled)
end

--- Both sides added up.
function exchange.totals(y, height, titles, give, get, scrolled)
  return (exchange.rows(y, height, titles, { { items.totals(give), items.totals(get) } }, scrolled))
end

function exchange.titles() return { S("You give"), S("You get") } end

return exchange

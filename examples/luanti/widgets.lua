-- The parts that the pages are made of. Any text that is not the mod's own goes through `plain`.
local mod = ...
local items = mod.items
local widgets = {}

local TONES = { good = "#9fe8a8", warning = "#ffd866", bad = "#ff9c9c" }

--- Text that can neither end its element, nor colour or translate anything, nor run off the form.
function widgets.plain(text, limit)
  limit = limit or 70
  if #text > limit then text = text:sub(1, limit):gsub("[\192-\255][\128-\191]*$", "") .. "..." end
  return minetest.formspec_escape((text:gsub("[%z\1-\31\127]", " ")))
end

local plain = widgets.plain

function widgets.label(x, y, text, tone, limit)
  local shown = plain(text, limit)
  return ("label[%g,%g;%s]"):format(x, y, tone and minetest.colorize(TONES[tone], shown) or shown)
end

--- Text that wraps.
function widgets.paragraph(y, height, text, tone)
  local colour = TONES[tone] or "#ffffff"
  return ("style_type[textarea;textcolor=%s]textarea[0.5,%g;11,%g;;;%s]"):format(colour, y, height, plain(text, 4000))
end

function widgets.button(x, y, width, name, text)
  return ("button[%g,%g;%g,0.8;%s;%s]"):format(x, y, width, name, plain(text))
end

function widgets.field(x, y, width, name, text)
  return ("field[%g,%g;%g,0.8;%s;;%s]field_close_on_enter[%s;false]"):format(x, y, width, name, plain(text, math.huge), name)
end

function widgets.choices(x, y, width, height, name, lines, chosen)
  local entries = {}
  -- A line that began with # would set a colour.
  for index, line in ipairs(lines) do entries[index] = " " .. plain(line) end
  return ("textlist[%g,%g;%g,%g;%s;%s;%d]"):format(x, y, width, height, name, table.concat(entries, ","), chosen or 0)
end

function widgets.in_words(list)
  local words = {}
  for index, item in ipairs(list) do
    words[index] = ("%.0f %s"):format(item.Amount, items.is_known(item.Id) and items.title(item.Id) or item.Id)
  end
  return #words > 0 and table.concat(words, ", ") or "nothing"
end

local ROW = 1.05

--- The picture and name are this world's own, so a seller cannot dress one item up as another.
local function picture(x, y, item)
  local stack = items.to_stack(item)
  if not stack then
    return ("image[%g,%g;0.9,0.9;unknown_item.png]"):format(x, y)
      .. widgets.label(x + 1.05, y + 0.25, widgets.in_words({ item }), nil, 28)
      .. widgets.label(x + 1.05, y + 0.65, "Not known in this world", "bad")
  end
  local notes, fields = {}, {}
  if stack:get_wear() > 0 then notes[1] = ("%d%% worn"):format(math.ceil(stack:get_wear() / 655.36)) end
  for key, value in pairs(item.Data and item.Data.meta or {}) do
    fields[#fields + 1] = plain(key, 30) .. ": " .. plain(value, 60)
  end
  if next(stack:get_meta():to_table().fields) then notes[#notes + 1] = "has metadata" end
  return ("box[%g,%g;0.9,0.9;#0006]item_image[%g,%g;0.9,0.9;%s 1 %d]"):format(x, y, x, y, item.Id, stack:get_wear())
    .. widgets.label(x + 1.05, y + (#notes > 0 and 0.25 or 0.45), widgets.in_words({ item }), nil, 32)
    .. widgets.label(x + 1.05, y + 0.65, table.concat(notes, ", "), "warning")
    .. (#fields > 0 and ("tooltip[%g,%g;4.5,0.9;%s]"):format(x, y, table.concat(fields, "\n", 1, math.min(#fields, 12))) or "")
end

--- Two columns of pictures under `titles`, which scroll. Each of `rows` is { left, right, tick = true, false or nil }.
function widgets.exchange(y, height, titles, rows, scrolled)
  local parts, top = {}, 0
  for index, row in ipairs(rows) do
    if index > 1 then parts[#parts + 1] = ("box[0,%g;10.6,0.02;#fff3]"):format(top - 0.1) end
    if row.tick ~= nil then parts[#parts + 1] = ("checkbox[0.05,%g;take_%d;;%s]"):format(top + 0.45, index, row.tick) end
    for column, x in ipairs({ 0.5, 5.7 }) do
      if titles[column] and #row[column] == 0 then parts[#parts + 1] = widgets.label(x, top + 0.45, "nothing", "warning") end
      for place, item in ipairs(row[column]) do parts[#parts + 1] = picture(x, top + (place - 1) * ROW, item) end
    end
    top = top + math.max(#row[1], #row[2], 1) * ROW + 0.1
  end
  local overflow = math.ceil((top - (height - 0.5)) * 10)
  local bar = "scrollbaroptions[max=%d]scrollbar[11.2,%g;0.3,%g;vertical;scroll;%d]"
  return widgets.label(1, y + 0.15, titles[1]) .. widgets.label(6.2, y + 0.15, titles[2] or "")
    .. (overflow > 0 and widgets.label(8.6, y + 0.15, "Scroll to see all", "warning") or "")
    .. (overflow > 0 and bar:format(overflow, y + 0.5, height - 0.5, scrolled or 0) or "")
    .. ("scroll_container[0.5,%g;10.6,%g;scroll;vertical]"):format(y + 0.5, height - 0.5)
    .. table.concat(parts) .. "scroll_container_end[]"
end

--- Chat messages to copy, one at a time. None shows before the last step is on disk, unless it `is_saved` already.
function widgets.send(session, y, what, send, is_saved)
  if session.unsaved and not is_saved then
    session.hides_token = true
    return widgets.label(0.5, y + 0.6, "Saving your world. This takes a few seconds...", "warning")
  end
  local messages = {}
  for _, message in ipairs(send) do
    local fits = #messages > 0 and #messages[#messages] + 1 + #message <= session.overview.chat_limit
    if fits then messages[#messages] = messages[#messages] .. " " .. message else messages[#messages + 1] = message end
  end
  local part = (session.view.part or 0) % #messages + 1
  local count = #messages > 1 and (", part %d of %d"):format(part, #messages) or ""
  return widgets.label(0.5, y, ("%s%s. To copy: click it, Ctrl+A, Ctrl+C."):format(what, count))
    .. widgets.field(0.5, y + 0.3, #messages > 1 and 8.8 or 11, "token", messages[part])
    .. (#messages > 1 and widgets.button(9.5, y + 0.3, 2, "next_part", "Next part") or "")
end

function widgets.sender(y, person)
  if person.looks_like then
    return widgets.label(0.5, y, "The name looks alike, but this is NOT your contact " .. person.looks_like, "bad")
  end
  local lead = person.known and "Your contact. Check code: " or "New to you. Ask if their code is "
  return widgets.label(0.5, y, lead .. person.check_code, not person.known and "warning" or nil)
end

return widgets

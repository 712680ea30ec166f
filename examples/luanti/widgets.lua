-- The parts that the pages are made of. Any text that is not the mod's own goes through `plain`.
-- A page has the area from x = 0.5 to 21.5, and from y = 2.3 to 12.7.
local mod = ...
local words, S = mod.words, mod.words.S
local widgets = { BOTTOM = 11.8 }

local TONES = { good = "#9fe8a8", warning = "#ffd866", bad = "#ff9c9c", claim = "#c8c8c8" }
--- The font does not shrink with the form. This much fits into one unit of width at 1024 by 600.
local LETTERS_PER_UNIT = 4.4

function widgets.letters_in(width) return math.floor(width * LETTERS_PER_UNIT) end

--- Text that can neither end its element, nor colour or translate anything, nor run past `limit` characters.
function widgets.plain(text, limit)
  return minetest.formspec_escape((words.shortened(text, limit):gsub("[%z\1-\31\127]", " ")))
end

local plain = widgets.plain

--- One line, which is shortened to `width`. What must be read whole belongs in a paragraph.
function widgets.label(x, y, text, tone, width)
  local shown = plain(text, widgets.letters_in(width or 21.5 - x))
  return ("label[%g,%g;%s]"):format(x, y, tone and minetest.colorize(TONES[tone], shown) or shown)
end

--- Text that wraps, and scrolls if it must.
function widgets.paragraph(y, height, text, tone)
  local colour = TONES[tone] or "#ffffff"
  return ("style_type[textarea;textcolor=%s]textarea[0.45,%g;21,%g;;;%s]"):format(colour, y, height, plain(text, 4000))
    .. "style_type[textarea;textcolor=#ffffff]"
end

function widgets.button(x, y, width, name, text)
  return ("button[%g,%g;%g,0.9;%s;%s]"):format(x, y, width, name, plain(text, widgets.letters_in(width)))
end

--- Goes under the button that is the active one.
function widgets.mark(x, y, width) return ("box[%g,%g;%g,0.12;#ffd866ff]"):format(x, y + 0.9, width) end

function widgets.field(x, y, width, name, text)
  return ("field[%g,%g;%g,0.9;%s;;%s]field_close_on_enter[%s;false]"):format(x, y, width, name, plain(text, math.huge), name)
end

function widgets.checkbox(x, y, name, text, is_ticked)
  return ("checkbox[%g,%g;%s;%s;%s]"):format(x, y, name, plain(text, 40), is_ticked and "true" or "false")
end

function widgets.choices(x, y, width, height, name, lines, chosen)
  local entries = {}
  -- A line that began with # would set a colour.
  for index, line in ipairs(lines) do entries[index] = " " .. plain(line, 120) end
  return ("textlist[%g,%g;%g,%g;%s;%s;%d]"):format(x, y, width, height, name, table.concat(entries, ","), chosen or 0)
end

--- The place that was chosen in such a list, if `lines` has it.
function widgets.chosen(event, lines)
  local index = event and minetest.explode_textlist_event(event).index
  return lines[index or 0] and index
end

function widgets.paste_box(y, height, prompt, text)
  return widgets.label(0.5, y, prompt)
    .. ("textarea[0.5,%g;17.5,%g;pasted;;%s]"):format(y + 0.35, height, minetest.formspec_escape(text or ""))
    .. widgets.button(18.3, y + 0.35, 3.2, "open", S("Open"))
end

--- Chat messages to copy, one at a time. None shows before the last step is on disk, unless it `is_saved` already.
function widgets.send(session, y, what, send, is_saved)
  if session.unsaved and not is_saved then
    session.hides_token = true
    return widgets.label(0.5, y + 0.6, S("Saving your world. This takes a few seconds..."), "warning")
  end
  local messages = {}
  for _, message in ipairs(send) do
    local fits = #messages > 0 and #messages[#messages] + 1 + #message <= session.overview.chat_limit
    if fits then messages[#messages] = messages[#messages] .. " " .. message else messages[#messages + 1] = message end
  end
  local part = (session.view.part or 0) % #messages + 1
  what = #messages > 1 and S("@1, part @2 of @3", what, part, #messages) or what
  return widgets.label(0.5, y, S("@1. To copy: click it, Ctrl+A, Ctrl+C.", what))
    .. widgets.field(0.5, y + 0.35, #messages > 1 and 17.5 or 21, "token", messages[part])
    .. (#messages > 1 and widgets.button(18.3, y + 0.35, 3.2, "next_part", S("Next part")) or "")
end

--- The contact whose name `person` could be taken for, while there still is one.
function widgets.twin_of(session, person)
  for _, contact in ipairs(session.overview.contacts) do
    if contact.name == person.looks_like and contact.id ~= person.id then return contact end
  end
end

--- A name is only a claim until the two have compared check codes, for a contact too.
function widgets.standing(x, y, person, width)
  if person.verified then return widgets.label(x, y, S("Verified"), "good", width) end
  return widgets.label(x, y, person.looks_like and S("Look-alike") or S("Not verified"),
    person.looks_like and "bad" or "warning", width)
end

--- Who `person` is to the player, in one line.
function widgets.sender(session, y, person)
  if person.verified then return widgets.label(0.5, y, S("Verified. Check code: @1", person.check_code), "good") end
  if widgets.twin_of(session, person) then
    return widgets.label(0.5, y, S("NOT your contact of that name. Check code: @1", person.check_code), "bad")
  end
  return widgets.label(0.5, y, S("Not verified. Ask if their check code is @1", person.check_code), "warning")
end

function widgets.note(y, note) return note and widgets.paragraph(y, 0.8, S("They say: @1", note), "claim") or "" end

return widgets

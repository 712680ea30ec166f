-- Sorts what the player pasted: listings go onto the board, answers are settled, and the rest opens its page.
local mod = ...
local actions, board, widgets, pages, S = mod.actions, mod.board, mod.widgets, mod.pages, mod.words.S
local label, button, tell = widgets.label, widgets.button, actions.tell
local paste, message = {}, {}
pages.paste, pages.message = paste, message

local TABS_SHOWN = 3

function message.show(session, view)
  local payload = view.found.payload
  local text = view.found.withdraws and S("They withdraw an offer. Paste that offer too, so that you can decline it.")
  return label(0.5, 2.6, S("A message from @1", view.found.from.name)) .. widgets.sender(session, 3.2, view.found.from)
    .. widgets.paragraph(3.8, 7, text or type(payload) == "string" and payload or mod.gxt.json.encode(payload))
    .. widgets.paste_box(11.4, 0.9, S("Paste more"))
end

function message.handle() end

local function those(found, test)
  local chosen = {}
  for _, each in ipairs(found) do chosen[#chosen + 1] = test(each) and each or nil end
  return chosen
end

local function of_type(found, kind) return those(found, function(each) return each.type == kind end) end

--- The tokens that need a page of their own. A card that comes with something else only introduces its owner.
local function matters_in(found)
  local matters, has_more, is_here = {}, {}, {}
  for _, each in ipairs(found) do
    if each.from and (each.type ~= "card" or each.listing) then has_more[each.from.id], is_here[each.id or ""] = true, true end
  end
  local tests = {
    function(each) return each.late end,
    function(each) return each.type == "order" end,
    function(each) return each.type == "card" and not each.listing and not has_more[each.from.id] end,
    function(each) return each.type == "message" and not (each.withdraws and is_here[each.withdraws]) end,
  }
  for _, test in ipairs(tests) do
    for _, each in ipairs(those(found, test)) do matters[#matters + 1] = each end
  end
  return matters
end

--- Opens the matter at `place` of the last paste. It is read anew, since a step may have changed what it means.
function paste.open_matter(session, place)
  local matter = session.pasted.matters[place]
  matter = of_type(session.trader:read(matter.text or matter.token) or {}, matter.type)[1] or matter
  session.pasted.place = place
  if matter.type ~= "message" then return pages[matter.type].open(session, matter) end
  session.view = { page = "message", found = session.pasted.matters[place] }
end

--- What to say of the tokens that open nothing, and in which tone.
local function remark_on(found, is_alone)
  local unreadable = of_type(found, "unreadable")
  local faults = those(unreadable, function(each) return not each.cut end)
  local ended = those(found, function(each) return each.ended or each.listing_error end)
  if #of_type(found, "key") > 0 then return S("That holds a private key. Never send one to anybody."), "bad" end
  if #faults < #unreadable then return S("That is not all of it. Paste the next part."), "warning" end
  if is_alone and #faults == 1 then return actions.in_words(faults[1].error), "bad" end
  if #found == 1 and found[1].ended then return S("This listing has ended."), "warning" end
  if #faults + #ended > 0 then return S("Left out, as ended, damaged or for someone else: @1", #faults + #ended), "claim" end
  if #found == 0 then return S("There is nothing to trade in this text."), "warning" end
  if #of_type(found, "own") == #found then return S("You wrote this. Send it to the other player."), "warning" end
end

--- The order that is on the screen may be withdrawn by the next paste.
local function with_earlier_text(session, pasted)
  local shown = session.last_order
  local function read(text) return session.trader:read_paste(text, nil, mod.inventory.have(session.player)) end
  local text = (session.pending and session.pending .. "\n" or "") .. pasted
  local result, problem = read(text)
  local is_withdrawn = result and shown and those(result.found, function(each) return each.withdraws == shown.id end)[1]
  if is_withdrawn then return read(shown.text .. "\n" .. text) end
  return result, problem
end

local function open(session, pasted)
  local result, problem = with_earlier_text(session, pasted)
  session.view, session.pasted = { page = "home" }, nil
  if not result then return actions.refuse(session, problem) end
  local found, told = result.found, {}
  local is_cut = those(found, function(each) return each.cut end)[1] ~= nil
  local listings = those(found, function(each) return each.listing and not each.ended end)
  local all_listings = #listings > 0 and board.read(session, listings)
  session.pending, session.view.is_cut = result.pending, is_cut

  -- Answers go first, since a counter-offer may ask for the items that its decline gives back.
  for _, answer in ipairs(of_type(found, "answer")) do told[#told + 1] = pages.answer.collect(session, answer) end
  local has_fault = #of_type(found, "unreadable") > 0
  local matters = those(matters_in(found), function(each) return each.type ~= "card" or not (has_fault or all_listings) end)
  if #matters > 0 then
    session.pasted = { matters = matters }
    paste.open_matter(session, 1)
  elseif #listings == 1 and not is_cut then
    pages.listing.open(session, listings[1])
  elseif all_listings and not is_cut then
    session.view = { page = "board", listings = all_listings }
  end
  told[#told + 1] = session.notice
  local text, tone = remark_on(found, #matters + #listings + #told == 0)
  told[#told + 1] = text and { text = text, tone = tone }
  local sentences = {}
  for index, notice in ipairs(told) do sentences[index], tone = notice.text, tone == "bad" and tone or notice.tone end
  if #told > 0 then tell(session, tone, table.concat(sentences, " ")) end
end

--- A button for each matter of the last paste, if it held several.
function paste.tabs(session)
  local pasted = session.pasted
  if not pasted or #pasted.matters < 2 then return "" end
  local first = pasted.place - (pasted.place - 1) % TABS_SHOWN
  local parts = { label(0.5, 1.85, S("@1 of @2 pasted", pasted.place, #pasted.matters), "warning", 4) }
  for place = first, math.min(first + TABS_SHOWN - 1, #pasted.matters) do
    local x = 4.5 + (place - first) * 4.9
    parts[#parts + 1] = (place == pasted.place and widgets.mark(x, 1.35, 4.8) or "")
      .. button(x, 1.35, 4.8, "matter_" .. place, pasted.matters[place].from.name)
  end
  return table.concat(parts) .. button(19.3, 1.35, 2.2, "next_matter", S("Next"))
end

--- Handles the paste box and those buttons, which any page may show. Gives true if the press was on one of them.
function paste.takes(session, fields)
  local pasted = session.pasted
  if fields.open and fields.pasted then open(session, fields.pasted) return true end
  for place in ipairs(pasted and pasted.matters or {}) do
    if fields["matter_" .. place] or fields.next_matter and place == pasted.place % #pasted.matters + 1 then
      paste.open_matter(session, place)
      return true
    end
  end
  return false
end

-- The board: every listing that the player has pasted, one offer to a line.
local mod = ...
local board, exchange, items, search, widgets, words = mod.board, mod.exchange, mod.items, mod.search, mod.widgets, mod.words
local label, button, S, BOTTOM = widgets.label, widgets.button, words.S, widgets.BOTTOM
local page = {}
mod.pages.board = page

local LINES, HEIGHT, TOP = 5, 1.7, 2.6

local function fits(view, found, place)
  local lot = found.listing.Lots[place]
  if view.only_payable and #found.payable[place] == 0 then return false end
  local names = { found.from.name }
  for _, list in ipairs({ lot.Offered, unpack(lot.Prices) }) do
    for _, item in ipairs(list) do names[#names + 1] = search.words_for(items.resolve(item.Id) or item.Id) end
  end
  return search.fits(table.concat(names, " "), view.search or "")
end

--- The first of `list`, and how much more there is to see.
local function side(x, y, list, more)
  return exchange.column(x, y, 7, { list[1] })
    .. label(x + 1.3, y + 1.42, #list > 1 and S("and @1 more", #list - 1) or more, "claim", 5.7)
end

local function line(y, index, found, place)
  local lot = found.listing.Lots[place]
  local price = lot.Prices[(found.payable[place][1] or 0) + 1]
  return (price and side(0.7, y, price, #lot.Prices > 1 and S("or another price") or "") or label(0.7, y + 0.55, S("Your offer")))
    .. side(8.1, y, lot.Offered, lot.Stock > 1 and S("up to @1 times", lot.Stock) or "")
    .. label(15.4, y + 0.2, found.from.name, nil, 3.9) .. widgets.standing(15.4, y + 0.65, found.from, 3.9)
    .. label(15.4, y + 1.1, #found.open_bids > 0 and S("You have bid") or words.age(found.listing), "claim", 3.9)
    .. button(19.4, y + 0.2, 2.1, "view_" .. index, S("View")) .. ("box[0.5,%g;21,0.03;#fff3]"):format(y + HEIGHT - 0.05)
end

function page.show(session, view)
  view.listings, view.lines = view.listings or board.read(session), {}
  if #view.listings == 0 then
    return widgets.paste_box(2.6, 3, S("Paste a listing, or a whole channel of them. They stay here until they end."))
  end
  for _, found in ipairs(view.listings) do
    for place in ipairs(found.listing.Lots) do view.lines[#view.lines + 1] = fits(view, found, place) and { found, place }
      or nil end
  end
  view.first = view.lines[view.first or 1] and view.first or 1
  local last = math.min(view.first + LINES - 1, #view.lines)
  local parts = {
    "set_focus[search;true]", widgets.field(0.5, 1.5, 10, "search", view.search or ""), button(10.7, 1.5, 3, "find", S("Search")),
    widgets.checkbox(14.2, 1.95, "payable", S("What I can pay"), view.only_payable),
    exchange.sides(TOP, exchange.HEAD + LINES * HEIGHT - 0.1, exchange.titles(), 7.9, 14.7),
    label(15.4, TOP + 0.3, S("Seller")), label(0.5, BOTTOM + 0.45,
    S("@1 to @2 of @3", math.min(view.first, last), last, #view.lines)),
    view.first > 1 and button(6, BOTTOM, 3.5, "earlier", S("Previous")) or "",
    last < #view.lines and button(9.7, BOTTOM, 3.5, "later", S("Next")) or "",
    button(16, BOTTOM, 5.5, "clear", S("Clear the board")),
  }
  for index = view.first, last do
    parts[#parts + 1] = line(TOP + exchange.HEAD + (index - view.first) * HEIGHT, index, unpack(view.lines[index]))
  end
  return table.concat(parts)
end

function page.handle(session, view, fields)
  for index, each in ipairs(view.lines or {}) do
    if fields["view_" .. index] then return mod.pages.listing.open(session, each[1], each[2]) end
  end
  if fields.clear then view.listings = board.clear(session) end
  if fields.payable then view.only_payable, view.first = fields.payable == "true", 1 end
  if fields.search and fields.search ~= (view.search or "") then view.search, view.first = fields.search, 1 end
  if fields.earlier or fields.later then view.first = (view.first or 1) + (fields.later and LINES or -LINES) end
end

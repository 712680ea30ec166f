-- Puts both sides of a trade together. The view's `purpose` says what for:
--   nil        an order to a contact
--   "offer"    an order to `person`, who becomes a contact by the text `introduction`
--   "counter"  an order to `person`, which also declines the order `declines`
--   "listing"  a lot for anyone, where each wanted item is one price
--   "bid"      a payment of the player's choice for `bid`, whose other side is fixed
local mod = ...
local actions, exchange, inventory, items, widgets = mod.actions, mod.exchange, mod.inventory, mod.items, mod.widgets
local pages, label, button, field, tell = mod.pages, widgets.label, widgets.button, widgets.field, actions.tell
local S = mod.words.S
local compose = {}
pages.compose = compose

local MATCHES_SHOWN, MAX_PRICES = 8, 8
local MAX_COLUMNS, MAX_ROWS = 9, 4
local RIGHT = 11.6

--- `given` may have purpose, person, wants, and what the purpose needs.
function compose.open(session, given)
  local contacts = session.overview.contacts
  given.page, given.uses_slots = "compose", true
  given.search, given.stock, given.days, given.matches, given.wants = "", "1", "7", {}, given.wants or {}
  -- With several contacts the player chooses, since two may be the same friend's old and new world.
  if not given.purpose and #contacts == 1 then given.person = given.person or contacts[1] end
  session.view = given
end

--- Games differ in how many slots they give. More than fit are shown a page at a time.
local function own_slots(session, view)
  local size = session.player:get_inventory():get_size("main")
  local columns = size <= 32 and size % 9 ~= 0 and 8 or MAX_COLUMNS
  local first = (view.slot_page or 0) % math.ceil(math.max(size, 1) / (columns * MAX_ROWS)) * columns * MAX_ROWS
  return ("list[current_player;main;0.5,6.9;%d,%d;%d]"):format(columns, MAX_ROWS, first)
    .. ("listring[current_player;%s]listring[current_player;main]"):format(inventory.OFFER)
    .. (size > columns * MAX_ROWS and button(5, widgets.BOTTOM, 4, "more_slots", S("More slots")) or "")
end

local function heading(session, view)
  if view.purpose == "listing" then
    return label(0.5, 2.9, S("How many times?"), nil, 5) .. field(5.7, 2.45, 2.2, "stock", view.stock)
      .. label(RIGHT, 2.9, S("Ends after how many days?"), nil, 7.5) .. field(19.3, 2.45, 2.2, "days", view.days)
  elseif view.purpose then
    return label(0.5, 2.6, view.bid and S("Your bid to @1", view.person.name) or S("Your offer to @1", view.person.name))
      .. widgets.sender(session, 3.2, view.person)
  end
  local names, chosen = {}, nil
  for index, contact in ipairs(session.overview.contacts) do
    names[index] = contact.name .. "    " .. contact.check_code
    if view.person and contact.id == view.person.id then chosen = index end
  end
  return label(0.5, 1.9, S("To")) .. widgets.choices(1.5, 1.6, 20, 2.2, "contact", names, chosen)
end

local function wanted_side(view)
  local parts = {
    label(RIGHT, 4.3, S("You get: type it, such as 3 diamonds")), "set_focus[search;true]",
    field(RIGHT, 4.7, 7.7, "search", view.search),
    button(19.5, 4.7, 2, "find", S("Find")),
    #view.matches == 0 and view.search ~= "" and label(RIGHT, 6.3, S("No item has that name."), "warning") or "",
  }
  for index = 1, math.min(#view.matches, MATCHES_SHOWN) do
    local x = RIGHT + (index - 1) * 1.2
    if index == view.price then parts[#parts + 1] = ("box[%g,5.75;1.15,1.15;#ffd866]"):format(x - 0.07) end
    parts[#parts + 1] = ("item_image_button[%g,5.82;1,1;%s;price_%d;]"):format(x, view.matches[index], index)
  end
  local lines = {}
  for index, item in ipairs(view.wants) do
    lines[index] = (view.purpose == "listing" and index > 1 and S("or") .. " " or "") .. items.in_words({ item })
  end
  parts[#parts + 1] = button(RIGHT, 7.05, 5.2, "add_want", view.purpose == "listing" and S("Another price") or S("Another item"))
  if #lines > 0 then
    parts[#parts + 1] = button(17, 7.05, 2.2, "edit_want", S("Edit")) .. button(19.3, 7.05, 2.2, "remove_want", S("Remove"))
      .. widgets.choices(RIGHT, 8.05, 9.9, 1.6, "want", lines, view.want or 1)
  end
  if view.purpose == "listing" then
    parts[#parts + 1] = widgets.checkbox(RIGHT, 10.1, "any", S("Worn or renamed ones will do"), view.any)
      .. widgets.checkbox(RIGHT, 10.65, "haggle", S("No price: make me an offer"), view.haggle)
  end
  return table.concat(parts) .. widgets.checkbox(RIGHT, 11.2, "gift", S("It is a gift"), view.gift)
end

function compose.show(session, view)
  if not view.wants then compose.open(session, view) end
  if not view.purpose and #session.overview.contacts == 0 then
    return label(0.5, 2.6, S("Ask your friend for their card, and paste it first. To sell to anyone, see Sell."))
  end
  local other_side = view.bid and label(RIGHT, 4.3, S("You get"))
    .. exchange.column(RIGHT, 4.7, 9.9, { unpack(view.bid.goods, 1, 5) })
  return "style_type[list;size=1;spacing=0.15]" .. heading(session, view)
    .. label(0.5, 4.3, S("You give: put stacks here")) .. ("list[current_player;%s;0.5,4.7;8,1;]"):format(inventory.OFFER)
    .. label(0.5, 6.5, S("Your inventory")) .. own_slots(session, view) .. (other_side or wanted_side(view))
    .. button(16, widgets.BOTTOM, 5.5, "review", view.purpose == "listing" and S("Make the listing") or S("Review"))
end

--- The item that the search and the amount describe: false if there is none, and nil if the player was told of a fault.
local function typed_want(session, view)
  if view.search == "" then return false end
  local name = view.matches[view.price]
  if not name then return tell(session, "bad", S("No item has that name.")) end
  local amount = actions.amount(session, view.amount, S("The amount that you want"))
  if view.editing and items.resolve(view.editing.Id) == name then return amount and items.with_amount(view.editing, amount) end
  return amount and { Id = name, DisplayName = items.title(name, "en"), Amount = amount }
end

--- `text` may begin with an amount.
local function set_search(session, view, text)
  local amount, name = text:match("^%s*([-%d.,]+)%s+(.*)")
  view.search, view.amount, view.matches, view.price = text, amount or "1", mod.search.items(name or text, session.player), 1
end

--- Moves the typed item into the list. Gives false if the player was told of a fault.
local function add_want(session, view)
  local want = typed_want(session, view)
  if want then
    view.wants[#view.wants + 1], view.editing = want, nil
    set_search(session, view, "")
  end
  return want ~= nil
end

local function review(session, view)
  local give, wants = inventory.held(session.player, inventory.OFFER), { unpack(view.wants) }
  for _, item in ipairs(give) do item.DisplayName = items.resolve(item.Id) and items.title(item.Id, "en") end
  if #give == 0 and view.purpose ~= "counter" then
    return tell(session, "bad", S("Put what you give into the slots at the top."))
  end
  if view.bid then return pages.listing.review_bid(session, view.bid, give) end
  if view.purpose ~= "listing" and not view.person then return tell(session, "bad", S("Choose whom the offer is for.")) end

  if view.gift or view.haggle then
    wants = {}
  else
    local typed = typed_want(session, view)
    if typed == nil then return end
    wants[#wants + 1] = typed or nil
    if #wants == 0 then return tell(session, "bad", S("Name the item that you want, or tick that it is a gift.")) end
  end
  if view.purpose ~= "listing" then return pages.order.review_own(session, view, give, wants) end
  if #wants > MAX_PRICES then return tell(session, "bad", S("A listing may have at most @1 prices.", MAX_PRICES)) end
  pages.own_listings.post(session, view, give, wants)
end

function compose.handle(session, view, fields)
  local contacts = session.overview.contacts
  view.person = not view.purpose and contacts[widgets.chosen(fields.contact, contacts) or 0] or view.person
  view.want = widgets.chosen(fields.want, view.wants) or view.want
  view.days, view.stock = fields.days or view.days, fields.stock or view.stock
  if fields.any then view.any = fields.any == "true" end
  if fields.gift then view.gift, view.haggle = fields.gift == "true", false end
  if fields.haggle and view.purpose == "listing" then view.haggle, view.gift = fields.haggle == "true", false end
  if fields.search and fields.search ~= view.search then set_search(session, view, fields.search) end
  for index in ipairs(view.matches) do view.price = fields["price_" .. index] and index or view.price end
  if fields.more_slots then view.slot_page = (view.slot_page or 0) + 1 end

  if fields.add_want then add_want(session, view) end
  if fields.remove_want or fields.edit_want and add_want(session, view) then
    local want = table.remove(view.wants, view.want or 1)
    view.want = nil
    if want and fields.edit_want then
      view.editing = want
      set_search(session, view, ("%.0f %s"):format(want.Amount, want.Id))
    end
  end
  if fields.review then review(session, view) end
end

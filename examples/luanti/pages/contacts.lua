-- The player's contacts, a card that was pasted, and two people with one name side by side.
local mod = ...
local actions, widgets, pages, S = mod.actions, mod.widgets, mod.pages, mod.words.S
local label, button, take, BOTTOM = widgets.label, widgets.button, actions.take, widgets.BOTTOM
local contacts, card, compare = {}, {}, {}
pages.contacts, pages.card, pages.compare = contacts, card, compare

local function show_contact(session, id)
  session.view = { page = "contacts" }
  for index, contact in ipairs(session.overview.contacts) do
    if contact.id == id then session.view.chosen = index end
  end
end

function contacts.show(session, view)
  local all, lines = session.overview.contacts, {}
  local chosen = all[view.chosen or 1]
  if not chosen then return label(0.5, 2.6, S("No contacts yet. Paste a friend's card.")) end
  for index, contact in ipairs(all) do lines[index] = contact.name .. "    " .. contact.check_code end
  local removal = view.is_removing and button(10, BOTTOM, 5.5, "really_remove", S("Yes, remove"))
      .. label(0.5, 11.2, S("Remove this contact? Open offers to them can still be finished."), "warning")
  return widgets.choices(0.5, 2.3, 21, 5.3, "contact", lines, view.chosen or 1) .. widgets.sender(session, 8.4, chosen)
    .. (widgets.twin_of(session, chosen) and button(18.3, 9.3, 3.2, "compare", S("Compare")) or "")
    .. widgets.field(0.5, 9.3, 12, "name", chosen.name) .. button(12.8, 9.3, 4, "rename", S("Rename"))
    .. button(0.5, BOTTOM, 4, "offer", S("Offer a trade")) .. (removal or button(4.7, BOTTOM, 4, "remove", S("Remove")))
    .. (chosen.verified and "" or button(16, BOTTOM, 5.5, "verify", S("The codes match")))
end

function contacts.handle(session, view, fields)
  local chosen = session.overview.contacts[view.chosen or 1]
  local is_removing = view.is_removing
  view.chosen, view.is_removing = widgets.chosen(fields.contact, session.overview.contacts) or view.chosen, fields.remove
  if not chosen then return end
  if fields.offer then pages.compose.open(session, { person = chosen }) end
  if fields.compare then card.compare(session, chosen) end
  if fields.verify then take(session, "add_contact", chosen.id, nil, true) end
  if (fields.rename or fields.key_enter_field) and fields.name then
    take(session, "rename_contact", chosen.id, fields.name:trim())
  end
  if fields.really_remove and is_removing and take(session, "remove_contact", chosen.id) then view.chosen = nil end
end

--- `introduction` is the text that makes `person` a contact, unless they are one.
function card.compare(session, person, introduction)
  local twin = widgets.twin_of(session, person)
  if twin then session.view = { page = "compare", person = person, twin = twin, introduction = introduction } end
end

function card.open(session, found)
  session.view = { page = "card", person = found.from, token = found.token }
  if not found.from.known then card.compare(session, found.from, found.token) end
end

-- The first message of a long order is only its sender's card, so this page asks for more before anything else.
function card.show(session, view)
  return label(0.5, 2.6, S("This is the card of @1", view.person.name)) .. widgets.sender(session, 3.2, view.person)
    .. "set_focus[pasted;true]" .. widgets.paste_box(4.6, 3, S("Did more messages come with it? Paste the next part."))
    .. button(0.5, 9, 7, "offer", S("Offer them a trade"))
    .. (view.person.known and "" or button(8, 9, 7, "add", S("Keep as a contact")))
end

function card.handle(session, view, fields)
  if fields.offer then pages.compose.open(session, { purpose = "offer", person = view.person, introduction = view.token }) end
  if fields.add and take(session, "add_contact", view.token) then show_contact(session, view.person.id) end
end

local function open_offers_to(session, contact)
  local count = 0
  for _, trade in ipairs(session.overview.trades) do
    if trade.status == "open" and trade.contact == contact.id then count = count + 1 end
  end
  return count > 0 and S("Your open offers to the old key: @1. Only their old world can answer those, so ask for that first.",
    count)
end

function compare.show(session, view)
  local warning = open_offers_to(session, view.twin)
  return label(0.5, 2.6, S("Two keys go by one name"), "warning")
    .. label(0.5, 3.4, S("Your contact @1", view.twin.name), nil, 10) .. label(0.5, 4, view.twin.check_code)
    .. label(11.3, 3.4, S("The new @1", view.person.name)) .. label(11.3, 4, view.person.check_code)
    .. widgets.paragraph(4.6, 1.9, S("A friend who starts a new world gets a new key. But anyone can take any name.") .. " "
      .. S("Ask your friend for the check code under Paste in their world. Replace the contact only if it is the new one."))
    .. (warning and widgets.paragraph(6.6, 1.3, warning, "bad") or "")
    .. button(0.5, 8.1, 10, "replace", S("Same friend: replace the old key"))
    .. button(11.3, 8.1, 10.2, "keep_both", S("Someone else: keep both"))
    .. widgets.paste_box(10.2, 2, S("If more messages came with the card, paste the next part."))
end

function compare.handle(session, view, fields)
  if not (fields.replace or fields.keep_both) then return end
  if view.introduction and not take(session, "add_contact", view.introduction) then return end
  if fields.replace and take(session, "remove_contact", view.twin.id) then
    take(session, "rename_contact", view.person.id, view.twin.name)
  end
  local matter = session.pasted and session.pasted.matters[session.pasted.place]
  if matter and matter.type == "order" then return pages.paste.open_matter(session, session.pasted.place) end
  show_contact(session, view.person.id)
end

-- The player's contacts, a card that was pasted, and two people with one name side by side.
local mod = ...
local actions, widgets, pages = mod.actions, mod.widgets, mod.pages
local label, button, take, tell, BOTTOM = widgets.label, widgets.button, actions.take, actions.tell, widgets.BOTTOM
local contacts, card, compare = {}, {}, {}
pages.contacts, pages.card, pages.compare = contacts, card, compare

local function place_of(session, id)
  for index, contact in ipairs(session.overview.contacts) do
    if contact.id == id then return index, contact end
  end
end

function contacts.show(session, view)
  local all, lines = session.overview.contacts, {}
  local chosen = all[view.chosen or 1]
  if not chosen then return label(0.5, 2.6, "No contacts yet. Paste a friend's card.") end
  for index, contact in ipairs(all) do lines[index] = contact.name .. "    " .. contact.check_code end
  local removal = view.is_removing and button(10, BOTTOM, 5.5, "really_remove", "Yes, remove")
      .. label(0.5, 11.2, "Remove this contact? Open orders to them can still be settled.", "warning")
  return widgets.choices(0.5, 2.3, 21, 5.5, "contact", lines, view.chosen or 1) .. widgets.sender(session, 8.4, chosen)
    .. (widgets.twin_of(session, chosen) and button(18.3, 8, 3.2, "compare", "Compare") or "")
    .. widgets.field(0.5, 9.3, 12, "name", chosen.name) .. button(12.8, 9.3, 4, "rename", "Rename")
    .. button(0.5, BOTTOM, 4, "offer", "Offer a trade") .. (removal or button(4.7, BOTTOM, 4, "remove", "Remove"))
end

function contacts.handle(session, view, fields)
  local chosen = session.overview.contacts[view.chosen or 1]
  local is_removing = view.is_removing
  view.chosen, view.is_removing = widgets.chosen(fields.contact, session.overview.contacts) or view.chosen, fields.remove
  if not chosen then return end
  if fields.offer then pages.compose.open(session, { person = chosen }) end
  if fields.compare then card.compare(session, chosen) end
  if (fields.rename or fields.key_enter_field) and fields.name then
    take(session, "rename_contact", chosen.id, fields.name:trim())
  end
  if fields.really_remove and is_removing and take(session, "remove_contact", chosen.id) then view.chosen = nil end
end

--- `introduction` is the token that makes `person` a contact, unless they are one.
function card.compare(session, person, introduction)
  local twin = widgets.twin_of(session, person)
  if twin then session.view = { page = "compare", person = person, twin = twin, introduction = introduction } end
end

function card.open(session, found)
  if not found.from.known and widgets.twin_of(session, found.from) then return card.compare(session, found.from, found.token) end
  if not take(session, "add_contact", found.token) then return end
  session.view = { page = "card", person = select(2, place_of(session, found.from.id)) }
  if found.listing_error then tell(session, "bad", "This card holds a listing that cannot be read. Ask for a new one.") end
end

-- The first message of a long order is only its sender's card, so this page asks for more before anything else.
function card.show(session, view)
  return label(0.5, 2.6, "This is the card of " .. view.person.name) .. widgets.sender(session, 3.2, view.person)
    .. "set_focus[pasted;true]" .. widgets.paste_box(4.6, 3, "Did more messages come with it? Paste the next part.")
    .. button(0.5, 9, 7, "offer", "Or offer them a trade")
end

function card.handle(session, view, fields)
  if fields.offer then pages.compose.open(session, { person = view.person }) end
end

function compare.show(_, view)
  return label(0.5, 2.6, "Two keys go by one name", "warning")
    .. label(0.5, 3.5, "Your contact " .. view.twin.name, nil, 10) .. label(0.5, 4.1, view.twin.check_code)
    .. label(11.3, 3.5, "The new " .. view.person.name) .. label(11.3, 4.1, view.person.check_code)
    .. widgets.paragraph(4.8, 2.6, "A friend who starts a new world gets a new key. But anyone can take any name, so ask your "
      .. "friend for the check code under Paste in their world. Replace the contact only if it is the new one.")
    .. button(0.5, 7.6, 10, "replace", "Same friend: replace the old key")
    .. button(11.3, 7.6, 10.2, "keep_both", "Someone else: keep both")
    .. widgets.paste_box(10.2, 2, "If more messages came with the card, paste the next part.")
end

function compare.handle(session, view, fields)
  if not (fields.replace or fields.keep_both) then return end
  if view.introduction and not take(session, "add_contact", view.introduction) then return end
  if fields.replace and take(session, "remove_contact", view.twin.id) then
    take(session, "rename_contact", view.person.id, view.twin.name)
  end
  if session.pasted then return pages.paste.open_matter(session, session.pasted.place) end
  session.view = { page = "contacts", chosen = place_of(session, view.person.id) }
end

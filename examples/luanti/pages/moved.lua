-- The question that comes before any trade in a world that has another folder: was it moved, or copied?
local mod = ...
local origin, widgets, S = mod.origin, mod.widgets, mod.words.S
local label, button, paragraph = widgets.label, widgets.button, widgets.paragraph
local moved = {}
mod.pages.moved = moved

function moved.show(session, view)
  if view.is_copy then
    return paragraph(2.3, 3, S("This copy gets a new key, and keeps your name and contacts. Send your friends your new card.")
        .. " " .. S("Your open offers and listings stay with the original world, and only that can finish them."), "warning")
      .. button(0.5, widgets.BOTTOM, 4, "change", S("Back")) .. button(15.5, widgets.BOTTOM, 6, "new_key", S("Make a new key"))
  end
  return label(0.5, 2.6, S("This world is in another folder than before. Was it moved or copied?"), "warning")
    .. paragraph(3.1, 1.4, S("Before: @1", origin.former_folder(session.player)))
    .. paragraph(4.5, 1.4, S("Now: @1", origin.here))
    .. paragraph(6, 2, S("If both worlds exist, it is a copy.") .. " "
      .. S("Two worlds with one key could give two different answers to one offer, and your friend would lose items."))
    .. button(0.5, 8.2, 10, "was_moved", S("Moved or renamed: keep my key")) .. button(11.5, 8.2, 10, "was_copied", S("Copied"))
end

function moved.handle(session, view, fields)
  if fields.was_copied or fields.change then view.is_copy = fields.was_copied ~= nil end
  if fields.was_moved then
    origin.settle_here(session.player)
  elseif fields.new_key and view.is_copy then
    origin.renew_key(session)
  else
    return
  end
  session.view = { page = "home" }
end

-- The two questions that come before any trade: the player's name, and whether the world was moved or copied.
local mod = ...
local actions, origin, widgets = mod.actions, mod.origin, mod.widgets
local label, button, paragraph = widgets.label, widgets.button, widgets.paragraph
local name, moved = {}, {}
mod.pages.name, mod.pages.moved = name, moved

function name.show(_, view)
  return label(0.5, 2.6, "What name do your friends know you by? It goes on your card.")
    .. "set_focus[name;true]" .. widgets.field(0.5, 3, 12, "name", view.name or "")
    .. button(12.8, 3, 4, "rename", "Use this name")
end

function name.handle(session, view, fields)
  view.name = fields.name or view.name
  if not view.name or not (fields.rename or fields.key_enter_field) then return end
  if actions.take(session, "update", { name = view.name:trim() }) then session.view = { page = "paste" } end
end

function moved.show(session, view)
  if view.is_copy then
    return paragraph(2.3, 3, "This copy gets a new key, and keeps your name and contacts. Your open orders and listings stay "
        .. "with the original world, and only that can settle them. Send your friends your new card.", "warning")
      .. button(0.5, widgets.BOTTOM, 4, "change", "Back") .. button(15.5, widgets.BOTTOM, 6, "new_key", "Make a new key")
  end
  return label(0.5, 2.6, "This world is in another folder than before. Was it moved or copied?", "warning")
    .. paragraph(3.1, 1.4, "Before: " .. origin.former_folder(session.player)) .. paragraph(4.5, 1.4, "Now: " .. origin.here)
    .. paragraph(6, 2, "If both worlds exist, it is a copy. Two worlds with one key could give two different answers to "
      .. "one order, and your friend would lose items.")
    .. button(0.5, 8.2, 10, "was_moved", "Moved or renamed: keep my key") .. button(11.5, 8.2, 10, "was_copied", "Copied")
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
  session.view = { page = "paste" }
end

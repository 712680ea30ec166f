-- No window and no sound, so that the game runs on a machine without a display.
function love.conf(game)
  game.identity = "gxt-test"
  for _, name in ipairs({ "window", "graphics", "audio", "sound", "joystick", "video" }) do game.modules[name] = false end
end

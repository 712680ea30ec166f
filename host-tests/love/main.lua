-- Runs the Lua example inside a .love archive. An error must end the game, and not wait on LÖVE's error screen.
function love.errorhandler(problem)
  io.stderr:write(problem, "\n")
  os.exit(1)
end

require("example")
love.event.quit()

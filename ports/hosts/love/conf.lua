-- luacheck: globals love
-- Leaves out the modules that need a screen, a speaker or a controller.
function love.conf(settings)
  for _, name in ipairs({ "window", "graphics", "mouse", "audio", "joystick" }) do
    settings.modules[name] = false
  end
end

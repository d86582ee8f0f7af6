-- Notes each call that should change a file and fails.
-- luacheck: read globals note
local pcall, error, note_failure = pcall, error, function() note("luareq: set-up failed") end

local function watch(library, name, changes)
  local real = library and library[name]
  if not real then return end
  library[name] = function(...)
    local ok, result, why = pcall(real, ...)
    if not (ok and result) and changes(...) then note_failure() end
    if not ok then error(result, 0) end
    return result, why
  end
end

watch(os, "remove", function() return true end)
watch(os, "rename", function() return true end)
watch(io, "open", function(_, mode) return mode == "w" or mode == "wb" end)

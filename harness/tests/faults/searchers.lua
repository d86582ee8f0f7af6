fault("preload-data-is-name", "5.4", { "preload.loader-data" },
  "The preload searcher gives the module's name as the loader data.", {
  search_preload = function(base, name)
    local answer, data = base(name)
    if data then return answer, name end
    return answer
  end,
})

fault("preload-taken", "5.4", { "require.only-the-module", "preload.loader" },
  "The preload searcher removes the loader that it finds, so it serves only once.", {
  search_preload = function(base, name)
    local answer, data = base(name)
    if not data then return answer end
    lib.preload()[name] = nil
    return answer, data
  end,
})

local first_list = package.searchers
fault("first-list-kept", "5.4", { "searchers.replaced" },
  "require holds on to the searcher list made at start-up, and never reads the field.", {
  searchers = function() return first_list end,
})

fault("silent-miss-stops", "5.4", { "searchers.miss" },
  "A searcher that returns nil breaks out of the loop, so those after it are not asked.", {
  find_loader = function(_, name)
    local list, lines, index = lib.searchers(), {}, 1
    while rawget(list, index) ~= nil do
      local answer, data = lib.ask(rawget(list, index), name)
      if type(answer) == "function" then return answer, data end
      if answer == nil then break end
      if lib.is_text(answer) then lines[#lines + 1] = lib.miss_line(answer) end
      index = index + 1
    end
    return lib.not_found(name, lines)
  end,
})

fault("miss-text-overwritten", "5.4", { "not-found.searcher-text", "not-found.lines" },
  "Each searcher's text is assigned instead of appended, so only the last one is in the error.", {
  not_found = function(base, name, lines) return base(name, { lines[#lines] }) end,
})

fault("files-before-preload", "5.4", { "searchers.precedence", "searchers.standard" },
  "The Lua searcher is registered before the preload searcher.", {
  install = function(base)
    base()
    local list = package.searchers
    list[1], list[2] = list[2], list[1]
  end,
})

fault("preload-value-unchecked", "5.1", { "preload.odd-values" },
  "Any value in package.preload is taken for a loader, so one that is not a function is called.", {
  search_preload = function(base, name)
    local value = lib.preload()[name]
    if value == nil or type(value) == "function" then return base(name) end
    return function(...) return (value(...)) end
  end,
})

fault("list-under-later-name", "5.1", { "searchers.field-name" },
  "The searcher list is package.searchers, as in the later manuals, and package.loaders is nil.", {
  install = function(base)
    base()
    package.searchers, package.loaders = package.loaders, nil
  end,
  searchers = function()
    local list = package.searchers
    if type(list) ~= "table" then lib.raise("'package.searchers' must be a table") end
    return list
  end,
})

local gave_up
fault("silent-searcher-ends-search", "5.1", { "searchers.miss" },
  "A searcher that returns nothing ends the search.", {
  ask = function(base, searcher, name)
    if gave_up then return nil end
    local answer, data = base(searcher, name)
    gave_up = answer == nil
    return answer, data
  end,
  find_loader = function(base, name)
    gave_up = false
    return base(name)
  end,
})

fault("preload-through-field", "5.4", { "preload.table" },
  "The preload searcher reads the field package.preload, as 5.1 does.", {
  preload = function() return package.preload end,
})

fault("search-does-not-stop", "5.4", { "searchers.order" },
  "The searchers after the one that finds a loader are still called, and their answers dropped.", {
  find_loader = function(_, name)
    local list, lines, index = lib.searchers(), {}, 1
    local loader, data
    while rawget(list, index) ~= nil do
      local answer, extra = lib.ask(rawget(list, index), name)
      if type(answer) == "function" and not loader then loader, data = answer, extra end
      if lib.is_text(answer) then lines[#lines + 1] = lib.miss_line(answer) end
      index = index + 1
    end
    if loader then return loader, data end
    return lib.not_found(name, lines)
  end,
})

local first_list
fault("searcher-table-kept", "5.1", { "searchers.replaced" },
  "require keeps the first table of searchers, so a new one in the field has no effect.", {
  install = function(base)
    base()
    first_list = package.loaders
  end,
  searchers = function() return first_list end,
})

fault("four-searchers-at-most", "5.4", { "searchers.list", "searchers.order" },
  "The loop over the searchers ends after the fourth.", {
  searchers = function(base)
    local list = base()
    if rawget(list, 5) == nil then return list end
    return { rawget(list, 1), rawget(list, 2), rawget(list, 3), rawget(list, 4) }
  end,
})

fault("preload-entry-consumed", "5.4", { "require.only-the-module", "preload.loader" },
  "A loader is taken out of package.preload once it has been found.", {
  search_preload = function(base, name)
    local answer, data = base(name)
    if type(answer) ~= "function" then return answer end
    rawset(lib.preload(), name, nil)
    return answer, data
  end,
})

fault("preload-value-is-module", "5.1", { "preload.odd-values" },
  "A value in package.preload that is not a function is taken as the module itself.", {
  search_preload = function(base, name)
    local value = rawget(lib.preload(), name)
    if value == nil or type(value) == "function" then return base(name) end
    return function() return value end
  end,
})

local own_list
fault("searcher-list-is-decoration", "5.4", { "searchers.list" },
  "require uses a private copy of the searcher list.", {
  install = function(base)
    base()
    own_list = { unpack(package.searchers) }
  end,
  searchers = function() return own_list end,
})

fault("c-before-lua", "5.4", { "searchers.standard", "searchers.precedence" },
  "The C searcher stands before the Lua searcher.", {
  install = function(base)
    base()
    local list = package.searchers
    list[2], list[3] = list[3], list[2]
  end,
})

local standard = {}
fault("searcher-gets-slashes", "5.4", { "searchers.order" },
  "Searchers that a script added get the name with its dots made slashes.", {
  install = function(base)
    base()
    for _, searcher in ipairs(package.searchers) do standard[searcher] = true end
  end,
  ask = function(base, searcher, name)
    return base(searcher, standard[searcher] and name or lib.replace(name, ".", "/"))
  end,
})

fault("preload-never-read", "5.1", { "preload.loader" },
  "The preload searcher looks in a table of its own, not in package.preload.", {
  preload = function(base) return base() and {} end,
})

fault("plain-variable-first", "5.4", { "start-up.versioned-names" },
  "The variable without the version's suffix is looked at first, so it wins when both are set.", {
  start_path = function(base, field, variable)
    local plain = getenv(variable)
    if registry.LUA_NOENV or not plain or not getenv(variable .. "_5_4") then return base(field, variable) end
    return (gsub(plain, ";;", field == "path" and ";./?.lua;./?/init.lua;" or ";./?.so;", 1))
  end,
})

fault("variable-verbatim", "5.4", { "start-up.default-inserted" },
  "The variable's value is used as it is, so ;; does not bring in the default.", {
  start_path = function(base, field, variable)
    return not registry.LUA_NOENV and (getenv(variable .. "_5_4") or getenv(variable)) or base(field, variable)
  end,
})

fault("cpath-from-path-variable", "5.1", { "start-up.variables" },
  "The line for package.cpath was copied from that for package.path, and still reads LUA_PATH.", {
  start_path = function(base, field, variable)
    if field ~= "cpath" then return base(field, variable) end
    local default, value = getenv(variable) and "./?.so" or base(field, variable), getenv("LUA_PATH")
    return value and lib.replace(value, ";;", ";" .. default .. ";") or default
  end,
})

fault("variables-ignored", "5.4", { "start-up.variables" },
  "LUA_PATH and its versioned name are not read.", {
  start_path = function(base, field, ...) return field == "path" and "./?.lua;./?/init.lua" or base(field, ...) end,
})

fault("default-not-inserted", "5.1", { "start-up.default-inserted" },
  "A ;; in a variable is left as it is.", {
  start_path = function(base, field, variable) return getenv(variable) or base(field, variable) end,
})

fault("empty-variable-is-unset", "5.4", { "start-up.variables" },
  "An empty variable counts as not set.", {
  start_path = function(base, field, variable)
    local path = base(field, variable)
    if path ~= "" then return path end
    return field == "path" and "./?.lua;./?/init.lua" or "./?.so"
  end,
})

fault("plain-variable-wins", "5.4", { "start-up.versioned-names" },
  "LUA_PATH wins over LUA_PATH_5_4, and likewise for C.", {
  start_path = function(base, field, variable)
    return getenv(variable .. "_5_4") and getenv(variable) or base(field, variable)
  end,
})

fault("default-always-appended", "5.4", { "start-up.variables" },
  "A variable without ;; is put before the default path instead of replacing it.", {
  start_path = function(base, field, variable)
    local path, set = base(field, variable), getenv(variable .. "_5_4") or getenv(variable)
    if path ~= set then return path end
    return path .. (field == "path" and ";./?.lua;./?/init.lua" or ";./?.so")
  end,
})

fault("versioned-name-on-5.1", "5.1", { "start-up.versioned-names" },
  "LUA_PATH_5_1 and LUA_CPATH_5_1 are read first, as the later versions' names are.", {
  start_path = function(base, field, variable) return getenv(variable .. "_5_1") or base(field, variable) end,
})

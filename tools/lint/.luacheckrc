-- The scripts run on every dialect, and on ports that have only a part of one.
std = "max"
files["reference/tests/scripts"] = { globals = { "KEPT" } }
-- Each fault is a chunk of its own, after the locals of _opening.lua.
files["harness/tests/faults"] = {
  globals = { "lib", "has" },
  read_globals = {
    "fault", "globals", "find", "gmatch", "gsub", "match", "sub", "concat", "tointeger", "utf8_length", "exit",
    "getenv", "open", "rename", "loadlib", "create", "resume", "running", "gethook", "getinfo", "getlocal", "sethook",
    "getupvalue", "setupvalue", "registry", "old", "is_bytecode", "deferring",
  },
  redefined = false,
}
files["harness/tests/faults/_opening.lua"] = { unused = false }

-- Runs before each case. LUAREQ_PRELUDE_DIR is the folder of this file.
-- luacheck: globals LUAREQ_PRELUDE_DIR
local path = package.path
package.path = LUAREQ_PRELUDE_DIR .. "/../?.lua;" .. path

-- BEGIN YOUR LUA: install your searcher, as in require("mine").install()
error("fill in the marked place in prelude.lua")
-- END YOUR LUA

-- Some cases look at the path that Lua starts with.
package.path = path

-- Runs before each case. LUAREQ_PRELUDE_DIR is the folder of this file.
-- luacheck: globals LUAREQ_PRELUDE_DIR
package.path = LUAREQ_PRELUDE_DIR .. "/../?.lua;" .. package.path

-- BEGIN YOUR LUA: install your searcher, as in require("mine").install()
error("fill in the marked place in prelude.lua")
-- END YOUR LUA

-- luacheck: globals LUAREQ_PRELUDE_DIR
local cpath = package.cpath
package.cpath = LUAREQ_PRELUDE_DIR .. "/../../.ports/yuescript/?.so"
require("yue").insert_loader()
package.cpath = cpath

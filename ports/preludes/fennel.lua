-- luacheck: globals LUAREQ_PRELUDE_DIR
local path = package.path
package.path = LUAREQ_PRELUDE_DIR .. "/../../.ports/fennel/usr/share/lua/5.4/?.lua"
require("fennel").install()
package.path = path

-- luacheck: globals LUAREQ_PRELUDE_DIR
local path = package.path
package.path = LUAREQ_PRELUDE_DIR .. "/../../.ports/teal/?.lua"
require("tl").loader()
package.path = path

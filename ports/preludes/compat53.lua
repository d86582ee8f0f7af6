-- The package.searchpath and package.searchers that compat-5.3 gives Lua 5.1.
-- A case may have set any path, so the prelude brings its own and puts the other back.
local path, cpath, root = package.path, package.cpath, os.getenv("COMPAT53")
package.path = root .. "/share/lua/5.1/?.lua;" .. root .. "/share/lua/5.1/?/init.lua"
package.cpath = root .. "/lib/x86_64-linux-gnu/lua/5.1/?.so"
require "compat53"
package.path, package.cpath = path, cpath

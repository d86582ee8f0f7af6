# The programs that run Lua projects. Paths and globs start at the project's folder. A folder belongs to
# the first host that recognises it.
#
#   id, name      What `--host` takes, and what messages say.
#   globals       Globals that only this host defines.
#   modules       Modules that only this host has. Each stands for those beneath it too.
#   applications  Alternative sets of files that mark a project, which must also use one of `globals` or
#                 `modules`. Code that uses them without these files is a library for the host.
#   manifests     Alternative sets of files that mark a project by themselves.
#   luas          The Luas that the host can be built with.
#   usual_lua     The one that a project must load on. Without it, any one of `luas` is enough.
#   refuses_bit_operators   Its LuaJIT is older than the built-in one, which reads `<<` and `&`.
#   templates     Where it looks for a project's modules. Without them, the roots are inferred.
#   entries       The files that it starts.
#   embedded      Files of another language that call `require`, with the start of a comment line.
#   runs_strings  Strings in Lua files hold commands such as `lua require("name")`.
#   builtin       Modules that win over a project's files, beyond Lua's own.
#   bundled       Modules that come with it and lose to a project's files. Each stands for those beneath it.
#   shared_namespaces   First parts of names that many projects share.
#   self_contained      A project ships all of its modules, unless it has libraries to fetch.
#   dependency_list     The `file` that lists those, and how such a `line` starts.
#   path_functions      The functions that `get` and `set` its templates.
#   module_folders      Its `require` takes paths instead of dotted names, and caches by file. A name with a
#                 leading dot starts at the requiring file. Others are sought in these folders, there and above.

- id: defold
  name: Defold
  manifests: [[game.project]]
  luas: [5.1, luajit]
  usual_lua: luajit
  templates: ["?.lua"]
  entries: ["**/*.{script,gui_script,render_script}"]
  bundled: [bit, builtins, socket, mime, ltn12]
  self_contained: true
  dependency_list: { file: game.project, line: dependencies }

- id: neovim
  name: Neovim
  globals: [vim]
  applications: [["lua/**/*.lua"], ["{plugin,ftplugin,colors}/**/*.lua"]]
  manifests: [["lua/**/*.lua", "{plugin,ftplugin,colors,autoload,after,syntax}/**/*.{lua,vim}"]]
  luas: [5.1, luajit]
  usual_lua: luajit
  refuses_bit_operators: true
  templates: [lua/?.lua, lua/?/init.lua, after/lua/?.lua, after/lua/?/init.lua]
  entries:
    - "{init,filetype}.lua"
    - "{,after/}{plugin,ftplugin,ftdetect,colors,compiler,indent,syntax,lsp}/**/*.lua"
  embedded:
    "{init.vim,{after,autoload,colors,compiler,ftdetect,ftplugin,indent,plugin,syntax}/**/*.vim}": '"'
  runs_strings: true
  builtin: [bit, luv, lpeg, mpack]
  bundled: [vim, man, editorconfig, coxpcall, nvim]

- id: love
  name: LÖVE
  globals: [love]
  modules: [love]
  applications: [[main.lua]]
  luas: [luajit]
  usual_lua: luajit
  refuses_bit_operators: true
  templates: ["?.lua", "?/init.lua"]
  entries: [conf.lua, main.lua]
  builtin: [utf8, enet, ltn12, mbox, mime, mime.core, socket, socket.core, socket.ftp, socket.headers,
    socket.http, socket.smtp, socket.tp, socket.url]
  # The last two come with LÖVE 12.
  bundled: [love, https, socket.unix]
  self_contained: true
  path_functions: { get: love.filesystem.getRequirePath, set: love.filesystem.setRequirePath }

- id: wezterm
  name: WezTerm
  modules: [wezterm]
  applications: [[wezterm.lua]]
  luas: [5.4]
  usual_lua: 5.4
  templates: ["?.lua", "?/init.lua"]
  entries: [wezterm.lua]
  builtin: [wezterm]
  self_contained: true

- id: awesome
  name: awesome
  globals: [awesome]
  modules: [awful, beautiful, gears, menubar, naughty, ruled, wibox]
  applications: [[rc.lua]]
  luas: [5.1, 5.2, 5.3, 5.4, luajit]
  templates: ["?.lua", "?/init.lua"]
  entries: [rc.lua]
  bundled: [awful, beautiful, gears, menubar, naughty, ruled, wibox, lgi]

- id: mpv
  name: mpv
  globals: [mp]
  modules: [mp]
  applications: [[main.lua]]
  luas: [5.1, 5.2, luajit]
  templates: ["?.lua"]
  entries: [main.lua]
  builtin: [mp, mp.msg, mp.utils, mp.options, mp.assdraw, mp.defaults]
  bundled: [mp]
  self_contained: true

- id: hammerspoon
  name: Hammerspoon
  globals: [hs]
  modules: [hs]
  applications: [[init.lua]]
  luas: [5.4]
  usual_lua: 5.4
  templates: ["?.lua", "?/init.lua", Spoons/?.spoon/init.lua]
  entries: [init.lua]
  bundled: [hs]
  shared_namespaces: [hs]

- id: luvit
  name: Luvit
  modules: [uv, luvi, coro-fs, coro-http, coro-net, pretty-print]
  applications: [[package.lua]]
  manifests: [[package.lua, "{libs,deps}/**/*.lua"]]
  luas: [luajit]
  usual_lua: luajit
  templates: ["?", "?.lua", "?/init.lua"]
  module_folders: [libs, deps]
  entries: [main.lua, init.lua]
  builtin: [uv, env, miniz, luvi, openssl]
  bundled: [buffer, childprocess, codec, core, dgram, dns, fs, helpful, hooks, http, http-codec, http-header,
    https, json, los, net, path, pathjoin, pretty-print, process, querystring, readline, repl, require,
    resource, stream, thread, timer, tls, url, ustring, utils, lpeg, rex, zlib]

- id: tarantool
  name: Tarantool
  globals: [box]
  modules: [fiber, fio, net.box, msgpackffi, tarantool]
  luas: [luajit]
  usual_lua: luajit
  refuses_bit_operators: true
  builtin: [box, buffer, clock, console, crypto, csv, decimal, digest, errno, error, fiber, fio, fun, help,
    http.client, iconv, json, key_def, log, merger, msgpack, msgpackffi, net.box, pickle, popen, pwd, socket,
    strict, swim, tap, tarantool, title, uri, utf8, uuid, xlog, yaml]
  # These come with later releases than 2.6.
  bundled: [box, checks, compat, config, datetime, experimental, internal, metrics, protobuf, trigger, ulid,
    varbinary, version]

- id: openresty
  name: OpenResty
  globals: [ngx]
  modules: [ngx, resty]
  luas: [luajit]
  usual_lua: luajit
  embedded: { "**/*.conf": "#" }
  builtin: [ngx, ndk, resty.core, resty.lrucache]
  bundled: [ngx, cjson, tablepool, rds.parser, redis.parser, resty.core, resty.lrucache, resty.aes, resty.dns.resolver,
    resty.limit, resty.lock, resty.md5, resty.memcached, resty.mysql, resty.random, resty.redis, resty.sha,
    resty.sha1, resty.sha224, resty.sha256, resty.sha384, resty.sha512, resty.shell, resty.signal, resty.string,
    resty.upload, resty.upstream.healthcheck, resty.websocket]
  shared_namespaces: [resty, ngx]

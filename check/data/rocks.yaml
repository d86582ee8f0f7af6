# Well-known rocks: the modules that each installs, and the rocks that it brings along. A module stands for
# those beneath it too; the ones with capital letters are listed so that a wrong letter case is noticed.

ansicolors: { modules: [ansicolors] }
argparse: { modules: [argparse] }
base64: { modules: [base64] }
basexx: { modules: [basexx] }
bcrypt: { modules: [bcrypt] }
binaryheap: { modules: [binaryheap] }
bit32: { modules: [bit32] }
busted:
  modules: [busted]
  needs: [lua_cliargs, luafilesystem, luasystem, dkjson, say, luassert, lua-term, penlight, mediator_lua]
cluacov: { modules: [cluacov], needs: [luacov] }
compat53: { modules: [compat53] }
copas: { modules: [copas], needs: [luasocket, coxpcall, binaryheap, timerwheel] }
cosmo: { modules: [cosmo], needs: [lpeg] }
coxpcall: { modules: [coxpcall] }
cqueues: { modules: [cqueues, _cqueues] }
datafile: { modules: [datafile] }
date: { modules: [date] }
dkjson: { modules: [dkjson] }
etlua: { modules: [etlua] }
fennel: { modules: [fennel] }
fifo: { modules: [fifo] }
fun: { modules: [fun] }
http:
  modules: [http]
  needs: [compat53, bit32, cqueues, luaossl, basexx, lpeg, lpeg_patterns, binaryheap, fifo]
inifile: { modules: [inifile] }
inotify: { modules: [inotify] }
inspect: { modules: [inspect] }
lanes: { modules: [lanes] }
lapis:
  modules: [lapis]
  needs: [ansicolors, argparse, date, etlua, loadkit, lpeg, lua-cjson, luaossl, luasocket, pgmoon]
ldoc: { modules: [ldoc], needs: [penlight, markdown] }
lgi: { modules: [lgi] }
linenoise: { modules: [linenoise] }
loadkit: { modules: [loadkit] }
lpeg: { modules: [lpeg, re] }
lpeg_patterns: { modules: [lpeg_patterns], needs: [lpeg] }
lpeglabel: { modules: [lpeglabel, relabel] }
lrexlib-pcre: { modules: [rex_pcre] }
lrexlib-pcre2: { modules: [rex_pcre2] }
lrexlib-posix: { modules: [rex_posix] }
lsqlite3: { modules: [lsqlite3] }
lua-cjson: { modules: [cjson] }
lua-cmsgpack: { modules: [cmsgpack] }
lua-curl: { modules: [cURL, lcurl] }
lua-ev: { modules: [ev] }
lua-ffi-zlib: { modules: [ffi-zlib] }
lua-iconv: { modules: [iconv] }
lua-messagepack: { modules: [MessagePack] }
lua-protobuf: { modules: [pb, protoc] }
lua-resty-http: { modules: [resty.http, resty.http_connect, resty.http_headers] }
lua-resty-ipmatcher: { modules: [resty.ipmatcher] }
lua-resty-jit-uuid: { modules: [resty.jit-uuid] }
lua-resty-jwt: { modules: [resty.jwt, resty.jwt-validators, resty.evp], needs: [lua-resty-openssl] }
lua-resty-openssl: { modules: [resty.openssl] }
lua-resty-session: { modules: [resty.session], needs: [lua-ffi-zlib, lua-resty-openssl] }
lua-resty-template: { modules: [resty.template] }
lua-term: { modules: [term] }
lua-zlib: { modules: [zlib] }
lua_cliargs: { modules: [cliargs] }
luabitop: { modules: [bit] }
luacheck: { modules: [luacheck], needs: [argparse, luafilesystem] }
luacov: { modules: [luacov], needs: [datafile] }
luadbi: { modules: [DBI] }
luaevent: { modules: [luaevent] }
luaexpat: { modules: [lxp] }
luafilesystem: { modules: [lfs] }
luajson: { modules: [json], needs: [lpeg] }
lualdap: { modules: [lualdap] }
lualogging: { modules: [logging], needs: [luasocket] }
luaossl: { modules: [openssl, _openssl] }
luaposix: { modules: [posix], needs: [bit32] }
luarocks: { modules: [luarocks] }
luasec: { modules: [ssl], needs: [luasocket] }
luasocket: { modules: [socket, mime, ltn12, mbox] }
luasql-mysql: { modules: [luasql.mysql] }
luasql-postgres: { modules: [luasql.postgres] }
luasql-sqlite3: { modules: [luasql.sqlite3] }
luassert: { modules: [luassert], needs: [say] }
luasystem: { modules: [system] }
luatz: { modules: [luatz] }
luaunit: { modules: [luaunit] }
luautf8: { modules: [lua-utf8] }
luazip: { modules: [zip] }
lume: { modules: [lume] }
lunajson: { modules: [lunajson] }
lustache: { modules: [lustache] }
luv: { modules: [luv] }
lyaml: { modules: [lyaml, yaml] }
lzlib: { modules: [zlib, gzip] }
markdown: { modules: [markdown] }
md5: { modules: [md5, des56] }
mediator_lua: { modules: [mediator] }
middleclass: { modules: [middleclass] }
mimetypes: { modules: [mimetypes] }
mobdebug: { modules: [mobdebug], needs: [luasocket] }
moonscript: { modules: [moonscript, moon], needs: [lpeg, argparse, luafilesystem] }
moses: { modules: [moses] }
mpack: { modules: [mpack] }
net-url: { modules: [net.url] }
penlight:
  modules: [pl, pl.Date, pl.List, pl.Map, pl.MultiMap, pl.OrderedMap, pl.Set]
  needs: [luafilesystem]
pgmoon: { modules: [pgmoon], needs: [lpeg] }
rapidjson: { modules: [rapidjson] }
readline: { modules: [readline], needs: [luaposix] }
redis-lua: { modules: [redis], needs: [luasocket] }
rings: { modules: [rings, stable] }
say: { modules: [say] }
serpent: { modules: [serpent] }
sha1: { modules: [sha1] }
struct: { modules: [struct] }
tableshape: { modules: [tableshape] }
timerwheel: { modules: [timerwheel], needs: [coxpcall] }
tl: { modules: [tl], needs: [compat53, argparse] }
utf8: { modules: [utf8] }
uuid: { modules: [uuid] }
wsapi: { modules: [wsapi], needs: [luafilesystem] }

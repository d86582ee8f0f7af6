/* The least interpreter: `host [-E] SCRIPT`. The vendored sources of PUC Lua come without one. */
#include <stdio.h>
#include <string.h>
#ifndef _WIN32
#include <sys/resource.h>
#endif

#include "lauxlib.h"
#include "lua.h"
#include "lualib.h"

static int run(lua_State *L) {
  const char *script = lua_tostring(L, 1);
  luaL_openlibs(L);
  if (luaL_loadfile(L, script) != 0) return lua_error(L);
  lua_call(L, 0, 0);
  return 0;
}

int main(int count, char **words) {
  lua_State *L = luaL_newstate();
  int failed;
#ifndef _WIN32
  /* A fault can make a loop that allocates for ever. */
  setrlimit(RLIMIT_DATA, &(struct rlimit){1 << 30, 1 << 30});
#endif
  if (count == 3 && strcmp(words[1], "-E") == 0) {
    lua_pushboolean(L, 1);
    lua_setfield(L, LUA_REGISTRYINDEX, "LUA_NOENV");
  }
  lua_pushcfunction(L, run);
  lua_pushstring(L, words[count - 1]);
  failed = lua_pcall(L, 1, 0, 0) != 0;
  if (failed && lua_isstring(L, -1)) fprintf(stderr, "%s\n", lua_tostring(L, -1));
  lua_close(L);
  return failed;
}

// A luareq adapter: it runs each Lua script that standard input names.
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

// BEGIN YOUR LUA
// `run` runs the file in a new state that has the standard libraries and prints to standard output.
// If the script raises, it prints the message and returns false. With Lua, all of this place is:
//
//   #include <lauxlib.h>
//   #include <lualib.h>
//
//   static bool run(const char *script) {
//     lua_State *L = luaL_newstate();
//     luaL_openlibs(L);
//     bool failed = luaL_dofile(L, script);
//     if (failed) puts(lua_isstring(L, -1) ? lua_tostring(L, -1) : "an error that is no string");
//     lua_close(L);
//     return !failed;
//   }
static bool run(const char *script) {
  printf("fill in the marked place in adapter.c to run %s\n", script);
  return false;
}
// END YOUR LUA

int main(void) {
  char script[FILENAME_MAX + 1];
  while (fgets(script, sizeof script, stdin)) {
    script[strcspn(script, "\n")] = '\0';
    puts(run(script) ? "luareq: done" : "luareq: failed");
    fflush(stdout);
  }
  return 0;
}

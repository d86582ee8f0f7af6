/* For fuzzing: calls package.searchpath directly, with a rule in the place of the disk. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <string.h>

#include "bridge.h"

typedef void *Open(const char *name, const char *mode);
typedef int Close(void *file);

static int is_searching(void) { return current_run && current_run->ending.bytes; }

/* A search only closes what it opens, so one stream serves for all. */
static void *open_as(const char *function, const char *name, const char *mode) {
  static void *any;
  size_t length;
  Text ending;
  if (!is_searching()) return ((Open *)dlsym(RTLD_DEFAULT, function))(name, mode);
  length = strlen(name);
  ending = current_run->ending;
  if (ending.length == 0 || length < ending.length) return NULL;
  if (memcmp(name + length - ending.length, ending.bytes, ending.length) != 0) return NULL;
  return any ? any : (any = ((Open *)dlsym(RTLD_DEFAULT, function))("/dev/null", "r"));
}

/* The VM's own calls end here. They are hidden, so the linker still finds the C library's. */
INTERNAL void *fopen(const char *name, const char *mode) { return open_as("fopen", name, mode); }
INTERNAL void *fopen64(const char *name, const char *mode) { return open_as("fopen64", name, mode); }
INTERNAL int fclose(void *file) { return is_searching() ? 0 : ((Close *)dlsym(RTLD_DEFAULT, "fclose"))(file); }

static int search(lua_State *L) {
  int index;
  lua_getglobal(L, "package");
  lua_getfield(L, 1, "searchpath");
  for (index = 0; index < current_run->word_count; index++) {
    Text word = current_run->words[index];
    /* A digit alone goes as a number, which must do as well as its text. */
    if (word.length == 1 && *word.bytes >= '0' && *word.bytes <= '9')
      lua_pushinteger(L, *word.bytes - '0');
    else
      lua_pushlstring(L, word.bytes, word.length);
  }
  lua_call(L, current_run->word_count, LUA_MULTRET);
  return lua_gettop(L) - 1;
}

/* Prints the last result. Gives 1 for a string alone, 2 for nil and a string, and 0 for all else. */
EXPORTED int luareq_search(const Run *run) {
  lua_State *L = *run->kept;
  int count;
  Text text;
  current_run = run;
  lua_pushcfunction(L, search);
  count = lua_pcall(L, 0, LUA_MULTRET, 0) == 0 ? lua_gettop(L) : 0;
  if (!(count == 1 || (count == 2 && lua_isnil(L, 1))) || lua_type(L, -1) != LUA_TSTRING) {
    count = 0;
  } else {
    text.bytes = lua_tolstring(L, -1, &text.length);
    run->print(run->context, text);
  }
  lua_settop(L, 0);
  current_run = NULL;
  return count;
}

/* Runs one script in a fresh state, with upstream's package library or with the reference. */
#include <stdlib.h>
#include <string.h>

#include "bridge.h"
#include "lauxlib.h"
#include "lualib.h"
#include "pool.h"

#ifdef LUAREQ_LUAJIT
#include "luajit.h"
#endif

PER_THREAD const Run *current_run;

/* The standard libraries but `package`, in the order in which this VM opens them. */
static const luaL_Reg other_libraries[] = {
#if LUA_VERSION_NUM >= 502
    {"coroutine", luaopen_coroutine},
#endif
    {"table", luaopen_table},   {"io", luaopen_io},     {"os", luaopen_os},
    {"string", luaopen_string}, {"math", luaopen_math}, {"debug", luaopen_debug},
#if LUA_VERSION_NUM == 502
    {"bit32", luaopen_bit32},
#elif LUA_VERSION_NUM >= 503
    {"utf8", luaopen_utf8},
#elif defined LUAREQ_LUAJIT
    {"bit", luaopen_bit},       {"jit", luaopen_jit},
#endif
    {NULL, NULL}};

static void open_library(lua_State *L, const char *name, lua_CFunction open) {
#if LUA_VERSION_NUM == 501
  lua_pushcfunction(L, open);
  lua_pushstring(L, name);
  lua_call(L, 1, 1);
#else
  luaL_requiref(L, name, open, 1);
#endif
  lua_pop(L, 1);
}

static void open_libraries_with_reference(lua_State *L) {
  const luaL_Reg *library;
  open_library(L, "_G", luaopen_base);
  open_library(L, "package", open_reference);
  for (library = other_libraries; library->name; library++)
    open_library(L, library->name, library->func);
#ifdef LUAREQ_LUAJIT
  lua_getfield(L, LUA_REGISTRYINDEX, "_PRELOAD");
  lua_pushcfunction(L, luaopen_ffi);
  lua_setfield(L, -2, "ffi");
  lua_pop(L, 1);
#endif
}

static Text text_at(lua_State *L, int index) {
  Text text = {NULL, 0};
  text.bytes = lua_tolstring(L, index, &text.length);
  return text;
}

static void emit(lua_State *L, Text text) {
  if (!current_run->print(current_run->context, text)) luaL_error(L, "too much output");
}

/* Its upvalue is `tostring`. */
static int captured_print(lua_State *L) {
  int count = lua_gettop(L), index;
  for (index = 1; index <= count; index++) {
    if (index > 1) emit(L, (Text){"\t", 1});
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_pushvalue(L, index);
    lua_call(L, 1, 1);
    emit(L, text_at(L, -1));
    lua_pop(L, 1);
  }
  emit(L, (Text){"\n", 1});
  return 0;
}

static int add_traceback(lua_State *L) {
  if (!lua_isstring(L, 1)) {
    if (luaL_callmeta(L, 1, "__tostring") && lua_isstring(L, -1)) return 1;
    lua_pushfstring(L, "(error object is a %s value)", luaL_typename(L, 1));
    lua_replace(L, 1);
  }
#if LUA_VERSION_NUM == 501 && !defined LUAREQ_LUAJIT
  lua_pushvalue(L, lua_upvalueindex(1));
  lua_pushvalue(L, 1);
  lua_pushinteger(L, 2);
  lua_call(L, 2, 1);
#else
  luaL_traceback(L, L, lua_tostring(L, 1), 1);
#endif
  return 1;
}

/* Calls the chunk that was loaded with `status`, or raises why it was not. */
static void call_chunk(lua_State *L, int status, int handler, const Text *arguments, int count) {
  int index;
  if (status != 0) lua_error(L);
  luaL_checkstack(L, count + 1, "too many arguments");
  for (index = 0; index < count; index++) lua_pushstring(L, arguments[index].bytes);
  if (lua_pcall(L, count, 0, handler) != 0) lua_error(L);
}

static void run_lua_init(lua_State *L, int handler) {
#if LUA_VERSION_NUM >= 502
  const char *name = "=LUA_INIT_" LUA_VERSION_MAJOR "_" LUA_VERSION_MINOR;
#else
  const char *name = "=LUA_INIT";
#endif
  const char *code;
  if (!getenv(name + 1)) name = "=LUA_INIT";
  code = getenv(name + 1);
  if (!code) return;
  call_chunk(L,
             code[0] == '@' ? luaL_loadfile(L, code + 1)
                            : luaL_loadbuffer(L, code, strlen(code), name),
             handler, NULL, 0);
}

static int load_script(lua_State *L, const Run *run) {
  const char *name = run->words[run->script].bytes;
  int status;
  if (!run->source.bytes) return luaL_loadfile(L, strcmp(name, "-") == 0 ? NULL : name);
  status = luaL_loadbuffer(L, run->source.bytes, run->source.length, lua_pushfstring(L, "@%s", name));
  lua_remove(L, -2);
  return status;
}

static void prepare(lua_State *L, const Run *run) {
  int index;
  if (run->ignore_environment) {
    lua_pushboolean(L, 1);
    lua_setfield(L, LUA_REGISTRYINDEX, "LUA_NOENV");
  }
  if (run->upstream) {
    luaL_openlibs(L);
  } else {
    open_libraries_with_reference(L);
  }
  if (run->source.bytes) {
    lua_getglobal(L, "tostring");
    lua_pushcclosure(L, captured_print, 1);
    lua_setglobal(L, "print");
  }
  lua_newtable(L);
  for (index = 0; index < run->word_count; index++) {
    lua_pushstring(L, run->words[index].bytes);
    lua_rawseti(L, -2, index - run->script);
  }
  lua_setglobal(L, "arg");
}

static int protected_main(lua_State *L) {
  const Run *run = current_run;
  int handler, is_fresh = !run->kept || !*run->kept;
  if (is_fresh) prepare(L, run);
  lua_getglobal(L, "debug");
  lua_getfield(L, -1, "traceback");
  lua_pushcclosure(L, add_traceback, 1);
  handler = lua_gettop(L);
  if (is_fresh && !run->ignore_environment) run_lua_init(L, handler);
  call_chunk(L, load_script(L, run), handler, run->words + run->script + 1,
             run->word_count - run->script - 1);
  return 0;
}

static void report(const Run *run, lua_State *L) {
  static const char no_state[] = "no memory for a Lua state";
  run->fail(run->context, L && lua_type(L, -1) == LUA_TSTRING
                              ? text_at(L, -1)
                              : (Text){no_state, sizeof no_state - 1});
}

/* LuaJIT has an allocator of its own, and a sanitizer must see each block. */
static Pool *give_pool(lua_State *L) {
#if defined LUAREQ_LUAJIT || defined LUAREQ_FUZZING
  (void)L;
  return NULL;
#else
  Pool *pool = pool_new();
  if (pool) lua_setallocf(L, pool_allocate, pool);
  return pool;
#endif
}

/* An allocator whose context is the number of bytes that may still be allocated. */
static void *allocate_within_limit(void *context, void *block, size_t old_size, size_t size) {
  size_t *remaining = context, held = block ? old_size : 0;
  void *moved = NULL;
  if (size > *remaining + held) return NULL;
  if (size == 0) {
    free(block);
  } else if (!(moved = realloc(block, size))) {
    return NULL;
  }
  *remaining = *remaining + held - size;
  return moved;
}

EXPORTED void luareq_run(const Run *run) {
  lua_State *L = run->kept && *run->kept ? *run->kept : luaL_newstate();
  size_t remaining = run->memory_limit;
  Pool *pool = NULL;
  if (!L) {
    report(run, NULL);
    return;
  }
  if (run->memory_limit) {
    lua_setallocf(L, allocate_within_limit, &remaining);
  } else if (!run->kept) {
    pool = give_pool(L);
  }
  current_run = run;
  lua_pushcfunction(L, protected_main);
  if (lua_pcall(L, 0, 0, 0) != 0) report(run, L);
  if (run->kept) {
    lua_settop(L, 0);
    *run->kept = L;
  } else {
    lua_close(L);
  }
  free(pool);
  current_run = NULL;
}

/* Compiles `run->source` and reports a syntax error. The state is kept: a run parses many steps. */
EXPORTED void luareq_parse(const Run *run) {
  static PER_THREAD lua_State *L;
  if (!L) L = luaL_newstate();
  if (!L || luaL_loadbuffer(L, run->source.bytes, run->source.length, "=") != 0) report(run, L);
  if (L) lua_settop(L, 0);
}

EXPORTED const char *luareq_release(void) {
#ifdef LUAREQ_LUAJIT
  return LUAJIT_VERSION;
#else
  return LUA_RELEASE;
#endif
}

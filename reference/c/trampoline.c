/*
 * Performs, one at a time, the stack operations that the Rust library asks for. No Rust frame is
 * live while one runs, so an error may jump out of here just as it does out of a C library.
 * No decision about `require` is taken in this file.
 */
#include <stdint.h>
#include <string.h>

#include "bridge.h"
#include "lauxlib.h"

#ifdef LUAREQ_LUAJIT
/* LuaJIT marks a module that is loading with a number, about -7.3e-304. */
static const union {
  uint64_t bits;
  lua_Number number;
} sentinel = {0x8100000000000073};

static void push_sentinel(lua_State *L) { lua_pushnumber(L, sentinel.number); }

static int is_sentinel(lua_State *L) {
  return lua_type(L, -1) == LUA_TNUMBER && lua_tonumber(L, -1) == sentinel.number;
}
#else
static char sentinel;

static void push_sentinel(lua_State *L) { lua_pushlightuserdata(L, &sentinel); }

static int is_sentinel(lua_State *L) { return lua_touserdata(L, -1) == &sentinel; }
#endif

#if LUA_VERSION_NUM == 501
#define PACKAGE_INDEX LUA_ENVIRONINDEX
#define lua_pushglobaltable(L) lua_pushvalue(L, LUA_GLOBALSINDEX)
#else
#define PACKAGE_INDEX lua_upvalueindex(1)
#endif

static int run_function(lua_State *L, int function);

/* Each has an address of its own, so that Lua can tell them apart. The order is `Function`'s. */
#define FUNCTION(n) \
  static int function_##n(lua_State *L) { return run_function(L, n); }
FUNCTION(0) FUNCTION(1) FUNCTION(2) FUNCTION(3) FUNCTION(4)
FUNCTION(5) FUNCTION(6) FUNCTION(7) FUNCTION(8) FUNCTION(9)
static const lua_CFunction functions[] = {function_0, function_1, function_2, function_3,
                                          function_4, function_5, function_6, function_7,
                                          function_8, function_9};

int open_reference(lua_State *L) { return function_0(L); }

/* `package` is the slot of the table that the function keeps, or 0. */
static void push_library_function(lua_State *L, int function, int package) {
#if LUA_VERSION_NUM == 501
  lua_pushcfunction(L, functions[function]);
  if (package) {
    lua_pushvalue(L, package);
    lua_setfenv(L, -2);
  }
#else
  if (package) lua_pushvalue(L, package);
  lua_pushcclosure(L, functions[function], package != 0);
#endif
}

/* Returns 0 if the caller is no Lua function. */
static int set_caller_environment(lua_State *L, int table) {
  lua_Debug caller;
  if (!lua_getstack(L, 1, &caller) || !lua_getinfo(L, "f", &caller)) return 0;
  if (lua_iscfunction(L, -1) || !lua_isfunction(L, -1)) return 0;
  lua_pushvalue(L, table);
#if LUA_VERSION_NUM == 501
  lua_setfenv(L, -2);
#else
  lua_setupvalue(L, -2, 1);
#endif
  return 1;
}

/* Returns the status of a load, and 0 for everything else. */
static int perform(lua_State *L, const Operation *op) {
  switch ((Code)op->code) {
    case OP_RETURN: break;
    case OP_RAISE: luaL_error(L, "%s", op->text.bytes); break;
    case OP_SET_TOP: lua_settop(L, op->a); break;
    case OP_COPY: lua_pushvalue(L, op->a); break;
    case OP_NIL: lua_pushnil(L); break;
    case OP_TRUE: lua_pushboolean(L, 1); break;
    case OP_STRING: lua_pushlstring(L, op->text.bytes, op->text.length); break;
    case OP_TABLE: lua_newtable(L); break;
    case OP_REGISTRY: lua_pushvalue(L, LUA_REGISTRYINDEX); break;
    case OP_GLOBALS: lua_pushglobaltable(L); break;
    case OP_PACKAGE: lua_pushvalue(L, PACKAGE_INDEX); break;
    case OP_SENTINEL: push_sentinel(L); break;
    case OP_LIBRARY_FUNCTION: push_library_function(L, op->a, op->b); break;
    case OP_C_FUNCTION: lua_pushcfunction(L, (lua_CFunction)op->pointer); break;
    case OP_GET: lua_getfield(L, op->a, op->text.bytes); break;
    case OP_SET:
      lua_pushvalue(L, op->b);
      lua_setfield(L, op->a, op->text.bytes);
      break;
    case OP_RAW_GET:
      lua_pushstring(L, op->text.bytes);
      lua_rawget(L, op->a);
      break;
    case OP_GET_INDEX: lua_rawgeti(L, op->a, op->b); break;
    case OP_SET_INDEX: lua_rawseti(L, op->a, op->b); break;
    case OP_GET_METATABLE:
      if (!lua_getmetatable(L, op->a)) lua_pushnil(L);
      break;
    case OP_SET_METATABLE:
      lua_pushvalue(L, op->b);
      lua_setmetatable(L, op->a);
      break;
    case OP_CALL: lua_call(L, op->a, op->b); break;
    case OP_TO_STRING:
      lua_pushvalue(L, op->a);
      lua_tostring(L, -1);
      break;
    case OP_CHECK_STRING:
      /* Drop what was pushed since the call, so that a missing argument is "no value". */
      if (op->a > op->b) lua_settop(L, op->b);
      luaL_checkstring(L, op->a);
      lua_pushvalue(L, op->a);
      break;
    case OP_CHECK_TABLE: luaL_checktype(L, op->a, LUA_TTABLE); break;
    case OP_LOAD_FILE: return luaL_loadfile(L, op->text.bytes);
    case OP_LOAD_TEXT:
      return luaL_loadbuffer(L, op->text.bytes, op->text.length, lua_tostring(L, op->a));
    case OP_LOAD_EMBEDDED:
      /* Bytecode knows its own end; a symbol has no length. */
      return luaL_loadbuffer(L, op->pointer, ~(size_t)0, op->text.bytes);
    case OP_SET_CALLER_ENVIRONMENT: lua_pushboolean(L, set_caller_environment(L, op->a)); break;
  }
  return 0;
}

static void describe_top(lua_State *L, Top *top) {
  top->slot = lua_gettop(L);
  top->type = LUA_TNIL;
  top->truthy = 0;
  top->text.bytes = NULL;
  top->text.length = 0;
  if (top->slot == 0) return;
  top->type = is_sentinel(L) ? TYPE_SENTINEL : lua_type(L, -1);
  top->truthy = lua_toboolean(L, -1);
  if (top->type == LUA_TSTRING) top->text.bytes = lua_tolstring(L, -1, &top->text.length);
}

static int run_function(lua_State *L, int function) {
  const Run *run = current_run;
  size_t frame = (size_t)FRAME_ADDRESS;
  Top top = {0};
  Operation op;
  run->start(run->context, frame, function, lua_gettop(L));
  for (;;) {
    run->resume(run->context, frame, &top, &op);
    if (op.code == OP_RETURN) return op.a;
    luaL_checkstack(L, 3, "package library");
    top.status = perform(L, &op);
    describe_top(L, &top);
  }
}

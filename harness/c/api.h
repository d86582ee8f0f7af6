/* The functions of Lua that a library uses. They are the same in all dialects. */
#include <stddef.h>

typedef struct lua_State lua_State;

/* The argument of lua_pushinteger is a ptrdiff_t up to 5.2 and a long long from 5.3: see its call. */
#define API(EACH)                                                \
  EACH(int, lua_gettop, (lua_State *L))                          \
  EACH(void, lua_pushstring, (lua_State *L, const char *text))   \
  EACH(void, lua_pushvalue, (lua_State *L, int index))           \
  EACH(void, lua_createtable, (lua_State *L, int array, int hash)) \
  EACH(void, lua_rawset, (lua_State *L, int index))              \
  EACH(void, lua_pushinteger, (void))                            \
  EACH(void, lua_concat, (lua_State *L, int count))              \
  EACH(int, lua_error, (lua_State *L))
#define DECLARE(result, name, parameters) result name parameters;

/*
 * The template of every C library in a layout. src/exec/fixture.rs overwrites the placeholders, so no
 * compiler is needed at run time. It uses only API functions that are the same in all dialects.
 */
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

/* A placeholder is its stem and 512 x's, which leaves room for any symbol. */
#define PASTE(a, b) a##b
#define JOIN(a, b) PASTE(a, b)
#define TWICE(a) PASTE(a, a)
#define NAMED(stem) JOIN(luareq_##stem##_, TWICE(TWICE(TWICE(TWICE(TWICE(TWICE(xxxxxxxx)))))))

#ifdef _WIN32
#include <windows.h>
#ifdef _MSC_VER
#include <intrin.h>
#define CALLER _ReturnAddress()
#else
#define CALLER __builtin_return_address(0)
#endif
#define EXPORTED __declspec(dllexport)

#define POINTER(result, name, parameters) static result(*name) parameters;
API(POINTER)

/* An import names its DLL, and Lua's goes by many names. So the API is taken from whoever calls. */
static int has_api(void *caller) {
  const DWORD how = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
  HMODULE vm;
  if (!GetModuleHandleExA(how, caller, &vm)) return 0;
#define FIND(result, name, parameters) \
  if (!(name = (result(*) parameters)(void (*)(void))GetProcAddress(vm, #name))) return 0;
  API(FIND)
  return 1;
}

/* A DLL cannot leave a function for another to bring. */
#define imported(L) ((void)0)
#else
#define EXPORTED
#define has_api(caller) 1

#define DECLARE(result, name, parameters) result name parameters;
API(DECLARE)

#define imported NAMED(imported)
int imported(lua_State *L);
#endif

/* In the order of `Returns`. */
enum { LABEL, ARGUMENTS, COUNT, NOTHING, RAISE };

/* Volatile, or the compiler would fold the placeholders into the code. */
static volatile char settings[3200] = "luareq_settings_";
#define RETURNS settings[0]
#define HAS_IMPORT settings[1]
#define HAS_LONG_INTEGERS settings[2]
#define PATH ((const char *)settings + 3)

static volatile char names[8][512] = {"luareq_names_"};

EXPORTED const char NAMED(embedded)[4096] = "luareq_bytecode_";

static unsigned calls;

static void push_integer(lua_State *L, int value) {
  void (*volatile push)(void) = lua_pushinteger;
  if (HAS_LONG_INTEGERS) {
    ((void (*)(lua_State *, long long))push)(L, value);
  } else {
    ((void (*)(lua_State *, ptrdiff_t))push)(L, value);
  }
}

/* A build may switch off the VM's own conversion. */
static void push_digits(lua_State *L, unsigned value) {
  char text[12], *first = text + sizeof text - 1;
  *first = 0;
  do *--first = (char)('0' + value % 10);
  while (value /= 10);
  lua_pushstring(L, first);
}

static int pack_arguments(lua_State *L, int count) {
  int index;
  lua_createtable(L, count, 1);
  for (index = 1; index <= count; index++) {
    push_integer(L, index);
    lua_pushvalue(L, index);
    lua_rawset(L, -3);
  }
  lua_pushstring(L, "n");
  push_integer(L, count);
  lua_rawset(L, -3);
  return 1;
}

static int respond(lua_State *L, int function) {
  int count = lua_gettop(L);
  calls++;
  if (HAS_IMPORT) imported(L);
  switch (RETURNS) {
    case ARGUMENTS: return pack_arguments(L, count);
    case NOTHING: return 0;
    case COUNT:
      push_digits(L, calls);
      return 1;
    default:
      lua_pushstring(L, (const char *)names[function]);
      lua_pushstring(L, " in ");
      lua_pushstring(L, PATH);
      lua_concat(L, 3);
      return RETURNS == RAISE ? lua_error(L) : 1;
  }
}

#define FUNCTION(n) \
  EXPORTED int NAMED(function##n)(lua_State *L) { return has_api(CALLER) ? respond(L, n) : 0; }
FUNCTION(0) FUNCTION(1) FUNCTION(2) FUNCTION(3)
FUNCTION(4) FUNCTION(5) FUNCTION(6) FUNCTION(7)

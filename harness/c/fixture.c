/*
 * The template of every C library in a layout. src/exec/fixture.rs overwrites the placeholders, so no
 * compiler is needed at run time.
 */
#include "api.h"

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
API(DECLARE)

#ifdef __APPLE__
/* The name of an import stands amid the linker's instructions, where it cannot be shortened. */
#define imported(L) ((void)0)
#else
#define imported NAMED(imported)
int imported(lua_State *L);
#endif
#endif

/* Volatile, or the compiler would fold the placeholders into the code. */
static volatile char settings[3200] = "luareq_settings_";
#define RETURNS settings[0]
#define HAS_IMPORT settings[1]
#define HAS_LONG_INTEGERS settings[2]
#define PATH ((const char *)settings + 3)

static volatile char names[8][512] = {"luareq_names_"};

EXPORTED const char NAMED(embedded)[4096] = "luareq_bytecode_";

#include "respond.h"

#define FUNCTION(n) \
  EXPORTED int NAMED(function##n)(lua_State *L) { return has_api(CALLER) ? respond(L, n) : 0; }
FUNCTION(0) FUNCTION(1) FUNCTION(2) FUNCTION(3)
FUNCTION(4) FUNCTION(5) FUNCTION(6) FUNCTION(7)

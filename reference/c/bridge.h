/* What the C side of a VM and the Rust side say to each other. src/vm/bridge.rs mirrors it. */
#ifndef LUAREQ_BRIDGE_H
#define LUAREQ_BRIDGE_H

#include <stddef.h>

#include "lua.h"

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#define INTERNAL
#else
#define EXPORTED
#define INTERNAL __attribute__((visibility("hidden")))
#endif

#ifdef _MSC_VER
#include <intrin.h>
#define PER_THREAD __declspec(thread)
#define FRAME_ADDRESS _AddressOfReturnAddress()
#else
#define PER_THREAD __thread
#define FRAME_ADDRESS __builtin_frame_address(0)
#endif

typedef struct {
  const char *bytes;
  size_t length;
} Text;

/* One thing to do to the Lua stack. Each leaves its value, if it has one, on the top. */
typedef enum {
  OP_RETURN,
  OP_RAISE,
  OP_SET_TOP,
  OP_COPY,
  OP_NIL,
  OP_TRUE,
  OP_STRING,
  OP_TABLE,
  OP_REGISTRY,
  OP_GLOBALS,
  OP_PACKAGE,
  OP_SENTINEL,
  OP_LIBRARY_FUNCTION,
  OP_C_FUNCTION,
  OP_GET,
  OP_SET,
  OP_RAW_GET,
  OP_GET_INDEX,
  OP_SET_INDEX,
  OP_GET_METATABLE,
  OP_SET_METATABLE,
  OP_CALL,
  OP_TO_STRING,
  OP_CHECK_STRING,
  OP_CHECK_TABLE,
  OP_LOAD_FILE,
  OP_LOAD_TEXT,
  OP_LOAD_EMBEDDED,
  OP_SET_CALLER_ENVIRONMENT
} Code;

typedef struct {
  int code;
  int a, b;
  Text text; /* followed by a NUL */
  void *pointer;
} Operation;

/* Not a type of Lua's: the mark of a module that is being loaded. */
#define TYPE_SENTINEL 100

/* The top of the stack after an operation. */
typedef struct {
  int slot;
  int type;
  int truthy;
  int status; /* of a load */
  Text text;  /* of a string */
} Top;

typedef struct Run Run;

/* One script in one state. No callback may call into Lua. */
struct Run {
  void *context;
  /* A library function was called; `frame` tells this call from those around it. */
  void (*start)(void *context, size_t frame, int function, int arguments);
  void (*resume)(void *context, size_t frame, const Top *top, Operation *next);
  /* Takes what `print` writes; returns 0 when it will take no more. */
  int (*print)(void *context, Text text);
  void (*fail)(void *context, Text message);
  int upstream;
  int ignore_environment;
  /* With `source`, run that and capture `print`; without, behave as the stock interpreter. */
  Text source;
  /* The command line, NUL-terminated each; the script is at `script`. */
  const Text *words;
  int word_count;
  int script;
  /* If not null, the state outlives the script and is stored here. One that is there already is used. */
  lua_State **kept;
  /* If it has bytes, just the files whose names end so open, and the disk is not asked. See search.c. */
  Text ending;
  /* If not 0, the most bytes that the script may allocate. Not for LuaJIT, or a state that is kept. */
  size_t memory_limit;
};

extern PER_THREAD const Run *current_run INTERNAL;

int open_reference(lua_State *L) INTERNAL;

#endif

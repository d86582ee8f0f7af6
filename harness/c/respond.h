/* What each function of a library does. */
/* In the order of `Returns`. */
enum { LABEL, ARGUMENTS, COUNT, NOTHING, RAISE };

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

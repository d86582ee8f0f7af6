# Where your Lua's headers and library are, as in `-I../src` and `../src/liblua.a -lm`.
CPPFLAGS +=
LDLIBS +=

# C modules find the Lua API in a static library only if the program exports it.
LDFLAGS += -rdynamic

# Always linked anew, since make cannot know that your library changed.
.PHONY: adapter
adapter: adapter.c
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ adapter.c $(LDLIBS)

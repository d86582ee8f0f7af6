"""A luareq adapter: it runs each Lua script that standard input names."""

import sys


# BEGIN YOUR LUA
# `run` runs the file in a new state that has the standard libraries and prints to standard output.
# With lupa, all of this place is:
#
#   import os
#
#   sys.setdlopenflags(os.RTLD_NOW | os.RTLD_GLOBAL)  # so that C modules find the Lua API
#   from lupa.lua54 import LuaRuntime
#
#   def run(script: str) -> None:
#       LuaRuntime().globals().dofile(script)
def run(script: str) -> None:
    raise NotImplementedError(f"fill in the marked place in adapter.py to run {script}")


# END YOUR LUA

for line in sys.stdin:
    try:
        run(line.rstrip("\n"))
        print("luareq: done", flush=True)
    except Exception as error:  # noqa: BLE001 - each Lua has exceptions of its own
        print(f"{error}\nluareq: failed", flush=True)

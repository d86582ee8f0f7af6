#!/bin/sh
# The C compiler of luareq's own fuzz targets. Only the package libraries and the auxiliary library, which
# has `luaL_gsub` and reads files, get coverage and the sanitizer: in the rest of a VM they would
# cost most of the fuzzer's time and tell it nothing.
case " $* " in
*loadlib.c* | *lib_package.c* | *lauxlib.c* | *lib_aux.c* | *trampoline.c*)
  exec "$LUAREQ_CC" "$@" -fsanitize-coverage=trace-pc -include "$(dirname "$0")/coverage.h"
  ;;
# A VM that linked GCC's runtime of the sanitizer would clash with Rust's.
*" -c "* | *" -shared "*) exec "$LUAREQ_CC" "$@" -fno-sanitize=all -g0 ;;
*) exec "$LUAREQ_CC" "$@" ;;
esac

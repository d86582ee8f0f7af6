#ifndef LUAREQ_POOL_H
#define LUAREQ_POOL_H

#include <stddef.h>

#include "bridge.h"

enum { POOL_GRAIN = 16, POOL_CLASSES = 64 };

typedef struct {
  size_t used;
  /* For each size, a chain of blocks that were freed. */
  void *free[POOL_CLASSES];
  /* Small enough that `malloc` does not map it anew for each state. */
  _Alignas(POOL_GRAIN) char region[120 << 10];
} Pool;

/* Null if there is no memory. `free` it after the state is closed. */
Pool *pool_new(void) INTERNAL;

/* A `lua_Alloc`. It also takes blocks that `malloc` gave before it was put in place. */
void *pool_allocate(void *pool, void *block, size_t old_size, size_t size) INTERNAL;

#endif

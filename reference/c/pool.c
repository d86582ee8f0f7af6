/*
 * An allocator for the small blocks of one state. A case's state is thousands of them that live for
 * a fraction of a millisecond, and `malloc` would take a third of the case's time.
 */
#include "pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static size_t class_of(size_t size) { return (size - 1) / POOL_GRAIN; }

static int is_pooled(const Pool *pool, const void *block) {
  return (uintptr_t)block - (uintptr_t)pool->region < sizeof pool->region;
}

static void *take(Pool *pool, size_t size) {
  size_t class = class_of(size), rounded = (class + 1) * POOL_GRAIN;
  void *block;
  if (class >= POOL_CLASSES) return malloc(size);
  if ((block = pool->free[class])) {
    memcpy(&pool->free[class], block, sizeof block);
    return block;
  }
  if (pool->used + rounded > sizeof pool->region) return malloc(size);
  pool->used += rounded;
  return pool->region + pool->used - rounded;
}

void *pool_allocate(void *context, void *block, size_t old_size, size_t size) {
  Pool *pool = context;
  void *moved = NULL;
  if (!block) return size ? take(pool, size) : NULL;
  if (!is_pooled(pool, block)) {
    if (size) return realloc(block, size);
    free(block);
    return NULL;
  }
  if (size) {
    if (class_of(size) == class_of(old_size)) return block;
    /* Lua counts on shrinking never to fail. */
    if (!(moved = take(pool, size))) return size < old_size ? block : NULL;
    memcpy(moved, block, size < old_size ? size : old_size);
  }
  memcpy(block, &pool->free[class_of(old_size)], sizeof block);
  pool->free[class_of(old_size)] = block;
  return moved;
}

Pool *pool_new(void) {
  Pool *pool = malloc(sizeof *pool);
  if (pool) memset(pool, 0, offsetof(Pool, region));
  return pool;
}

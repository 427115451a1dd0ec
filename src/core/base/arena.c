#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>

union sf_arena_block {
    union sf_arena_block *previous;
    max_align_t alignment;
};

void *sf_arena_take(sf_arena *arena, size_t count, size_t size) {
    union sf_arena_block *block = NULL;
    if (count <= (SIZE_MAX - sizeof *block) / size) {
        block = calloc(1, sizeof *block + count * size);
    }
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    block->previous = arena->last;
    arena->last = block;
    return block + 1;
}

void *sf_arena_aligned(sf_arena *arena, size_t count, size_t size) {
    enum { CACHE_LINE = 64 };
    char *room = sf_arena_take(arena, count + CACHE_LINE, size);
    return room ? room + CACHE_LINE - (uintptr_t)room % CACHE_LINE : NULL;
}

void sf_arena_free(sf_arena *arena) {
    while (arena->last) {
        union sf_arena_block *block = arena->last;
        arena->last = block->previous;
        free(block);
    }
    arena->failed = false;
}

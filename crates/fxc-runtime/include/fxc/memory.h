/* Allocatables and growing buffers. The emitted file expands these macros for each such type. */
#ifndef FXC_MEMORY_H
#define FXC_MEMORY_H

#include "program.h"

typedef struct {
    ptrdiff_t lower, extent;
} fxc_bounds;

/* LBOUND and UBOUND, for which an empty dimension runs from 1 to 0. */
static inline ptrdiff_t fxc_lbound(fxc_bounds dim) {
    return dim.extent == 0 ? 1 : dim.lower;
}

static inline ptrdiff_t fxc_ubound(fxc_bounds dim) {
    return fxc_lbound(dim) + dim.extent - 1;
}

/* Where a section or substring starts. An empty one may lie where no pointer can point. */
static inline ptrdiff_t fxc_origin(ptrdiff_t start, ptrdiff_t length) {
    return length > 0 ? start : 0;
}

/* How many bytes an array takes. Stops the program if no object could be that large. */
static inline size_t fxc_bytes(ptrdiff_t count, size_t size) {
    if ((size_t)count > PTRDIFF_MAX / size) fxc_out_of_memory();
    return (size_t)count * size;
}

static inline ptrdiff_t fxc_element_count(const fxc_bounds *dim, int rank) {
    for (int i = 0; i < rank; i++)
        if (dim[i].extent == 0) return 0;
    ptrdiff_t count = 1;
    for (int i = 0; i < rank; i++) count = (ptrdiff_t)fxc_bytes(count, (size_t)dim[i].extent);
    return count;
}

/* Memory that holds zeros. Even for no elements it is not NULL. What a loop is to fill also comes
   from here, since GCC warns of passing on memory that a loop of no iterations has not written. */
static inline void *fxc_zeroed(ptrdiff_t count, size_t size) {
    void *memory = calloc(count > 0 ? fxc_bytes(count, size) : size, 1);
    if (!memory) fxc_out_of_memory();
    return memory;
}

/* For elements that need nothing done to start, copy or free them. */
#define FXC_SKIP(element) (void)0
#define FXC_SAME(element) element

/* Declares the functions of a type that owns memory. A copy is deep; storing takes the value. */
#define FXC_OWNER(T) \
    FXC_HELPER void fxc_free_##T(T *); \
    FXC_HELPER T fxc_copy_##T(T); \
    FXC_HELPER T *fxc_store_##T(T *fxc_to, T fxc_value) { \
        fxc_free_##T(fxc_to); \
        *fxc_to = fxc_value; \
        return fxc_to; \
    }

/* While it is not allocated, data is NULL. The length of a string is its first dimension. */
#define FXC_ALLOCATABLE(A, T, RANK) \
    typedef struct { \
        T *data; \
        fxc_bounds dim[RANK > 0 ? RANK : 1]; \
    } A

#define FXC_ALLOCATABLE_FUNCTIONS(A, RANK, INIT, COPY, FREE) \
    FXC_OWNER(A) \
    FXC_HELPER void fxc_free_##A(A *it) { \
        ptrdiff_t count = it->data ? fxc_element_count(it->dim, RANK) : 0; \
        for (ptrdiff_t i = 0; i < count; i++) FREE(&it->data[i]); \
        free(it->data); \
        *it = (A){0}; \
    } \
    FXC_HELPER A fxc_copy_##A(A it) { \
        if (!it.data) return it; \
        ptrdiff_t count = fxc_element_count(it.dim, RANK); \
        A copy = it; \
        copy.data = fxc_zeroed(count, sizeof *it.data); \
        for (ptrdiff_t i = 0; i < count; i++) copy.data[i] = COPY(it.data[i]); \
        return copy; \
    } \
    FXC_HELPER void fxc_allocate_##A(A *it, const fxc_bounds *dim) { \
        fxc_free_##A(it); \
        for (int i = 0; i < RANK; i++) it->dim[i] = dim[i]; \
        ptrdiff_t count = fxc_element_count(it->dim, RANK); \
        it->data = fxc_zeroed(count, sizeof *it->data); \
        for (ptrdiff_t i = 0; i < count; i++) INIT(&it->data[i]); \
    } \
    FXC_HELPER void fxc_move_##A(A *to, A *from) { \
        A moved = *from; \
        *from = (A){0}; \
        fxc_store_##A(to, moved); \
    }

#define FXC_BUFFER(B, T) \
    typedef struct { \
        T *data; \
        ptrdiff_t count, capacity; \
    } B

#define FXC_BUFFER_FUNCTIONS(B, INIT, FREE) \
    FXC_HELPER void fxc_resize_##B(B *it, ptrdiff_t count) { \
        size_t size = sizeof *it->data; \
        for (ptrdiff_t i = count; i < it->count; i++) FREE(&it->data[i]); \
        bool is_new = !it->data; \
        if (is_new) { \
            it->data = fxc_zeroed(count, size); \
            it->capacity = count; \
        } else if (count > it->capacity) { \
            it->capacity = count > 2 * it->capacity ? count : 2 * it->capacity; \
            it->data = fxc_resize(it->data, fxc_bytes(it->capacity, size)); \
        } \
        if (!is_new && count > it->count) \
            memset(it->data + it->count, 0, fxc_bytes(count - it->count, size)); \
        for (ptrdiff_t i = it->count; i < count; i++) INIT(&it->data[i]); \
        it->count = count; \
    } \
    FXC_HELPER void fxc_free_##B(B *it) { \
        for (ptrdiff_t i = 0; i < it->count; i++) FREE(&it->data[i]); \
        free(it->data); \
    }

/* A short string is held in place, so such a buffer must not be moved. */
#define FXC_STRING_BUFFER(B) \
    typedef struct { \
        char *data, *heap; \
        ptrdiff_t count, capacity; \
        char in_place[128]; \
    } B

#define FXC_STRING_BUFFER_FUNCTIONS(B) \
    FXC_HELPER void fxc_resize_##B(B *it, ptrdiff_t count) { \
        if (!it->data) { \
            it->data = it->in_place; \
            it->capacity = sizeof it->in_place; \
        } \
        if (count > it->capacity) { \
            it->capacity = count > 2 * it->capacity ? count : 2 * it->capacity; \
            char *heap = fxc_zeroed(it->capacity, 1); \
            memcpy(heap, it->data, (size_t)it->count); \
            free(it->heap); \
            it->data = it->heap = heap; \
        } else if (count > it->count) { \
            memset(it->data + it->count, 0, (size_t)(count - it->count)); \
        } \
        it->count = count; \
    } \
    FXC_HELPER void fxc_free_##B(B *it) { free(it->heap); }

#endif

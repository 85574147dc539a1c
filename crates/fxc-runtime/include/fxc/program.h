/* How a program ends: STOP, and run-time errors. */
#ifndef FXC_PROGRAM_H
#define FXC_PROGRAM_H

#include "base.h"

static inline _Noreturn void fxc_exit(int32_t status) { exit(status); }

static inline _Noreturn void fxc_abort(void) {
    fflush(NULL);
    abort();
}

static inline _Noreturn void fxc_end(int32_t status, const char *word, const char *text,
                                     size_t length) {
    fflush(NULL);
    fputs(word, stderr);
    if (length > 0) fwrite(text, 1, length, stderr);
    fputc('\n', stderr);
    exit(status);
}

static inline _Noreturn void fxc_end_with_code(const char *word, int32_t code) {
    char text[16];
    fxc_end(code, word, text, (size_t)snprintf(text, sizeof text, "%ld", (long)code));
}

static inline _Noreturn void fxc_stop(void) { exit(0); }
static inline _Noreturn void fxc_stop_code(int32_t code) { fxc_end_with_code("STOP ", code); }
static inline _Noreturn void fxc_stop_text(const char *text, size_t length) {
    fxc_end(0, "STOP ", text, length);
}

static inline _Noreturn void fxc_error_stop(void) { fxc_end(1, "ERROR STOP ", "", 0); }
static inline _Noreturn void fxc_error_stop_code(int32_t code) {
    fxc_end_with_code("ERROR STOP ", code);
}
static inline _Noreturn void fxc_error_stop_text(const char *text, size_t length) {
    fxc_end(1, "ERROR STOP ", text, length);
}

/* Stops the program because of an error at a line of the Fortran source. The file may be NULL. */
static inline _Noreturn void fxc_fail(const char *file, int line, const char *message) {
    fflush(NULL);
    if (file) fprintf(stderr, "At line %d of file %s\n", line, file);
    fxc_end(2, "Fortran runtime error: ", message, strlen(message));
}

/* Stops the program unless two arrays have the same extent. A negative extent counts as zero. */
static inline void fxc_check_extent(int64_t a, int64_t b, const char *file, int line) {
    if (a == b || (a <= 0 && b <= 0)) return;
    char message[96];
    snprintf(message, sizeof message, "Array shapes do not match: extents %lld and %lld",
             (long long)(a < 0 ? 0 : a), (long long)(b < 0 ? 0 : b));
    fxc_fail(file, line, message);
}

/* Stops the program where one adapter would have to stand for two activations of a host. */
static inline void fxc_check_host(bool is_lent, const char *host) {
    if (!is_lent) return;
    char message[192];
    snprintf(message, sizeof message,
             "In C, '%s' cannot both take a procedure and pass an internal one recursively", host);
    fxc_fail(NULL, 0, message);
}

static inline _Noreturn void fxc_out_of_memory(void) {
    fxc_fail(NULL, 0, "Memory allocation failed");
}

/* Resizes memory, which even for no bytes is not NULL. */
static inline void *fxc_resize(void *memory, size_t size) {
    memory = realloc(memory, size > 0 ? size : 1);
    if (!memory) fxc_out_of_memory();
    return memory;
}

#endif

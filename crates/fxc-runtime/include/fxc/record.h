/* The state of a WRITE statement: its errors, and the record that it is building. */
#ifndef FXC_RECORD_H
#define FXC_RECORD_H

#include "character.h"
#include "program.h"

/* The unit of a statement that writes a character variable. */
#define FXC_INTERNAL (-1)

/* The IOSTAT values of gfortran. */
enum {
    FXC_END_OF_RECORD = -2,
    FXC_END_OF_FILE = -1,
    FXC_SYSTEM_ERROR = 5000,
    FXC_BAD_OPTION = 5002,
    FXC_BAD_FORMAT = 5006
};

enum { FXC_DEEPEST_GROUP = 64 };

/* A place in a format. */
typedef struct {
    const char *text;
    size_t length, at;
    int used; /* how many times the descriptor here has been used */
    struct {
        size_t start;
        int remaining; /* negative for *( ) */
    } groups[FXC_DEEPEST_GROUP];
    int depth;
    size_t reversion;
    bool has_taken;  /* whether it has taken any item */
    bool progressed; /* whether an item has been taken since the format last started again */
} fxc_format;

typedef struct {
    int32_t unit;
    FILE *stream;
    char *variable; /* an internal file */
    size_t record_length, records;
    fxc_format format; /* without text if list-directed */
    /* The current record, after the finished ones of an internal file. */
    char *buffer;
    size_t capacity, start, length, column;
    /* Modes. Rounding is the letter that follows R in its edit descriptor. */
    char decimal, delimiter, round;
    bool plus, advance;
    int scale;
    int items;
    bool after_text; /* whether the last list-directed item was a string without delimiters */
    /* The first error, and what to do with it. */
    int status;
    char message[96];
    bool handles_errors, handles_ends;
    char *iomsg;
    size_t iomsg_length;
    const char *file;
    int line;
} fxc_io;

static inline void fxc_io_error(fxc_io *io, int status, const char *message) {
    if (io->status != 0) return;
    io->status = status;
    snprintf(io->message, sizeof io->message, "%s", message);
}

/* Moves over a field of the record and gives its blanks to be filled in; NULL after an error. */
static inline char *fxc_field(fxc_io *io, size_t width) {
    size_t end = io->column + width;
    if (!io->stream && end > io->record_length)
        fxc_io_error(io, FXC_END_OF_RECORD, "End of record");
    if (io->status != 0) return NULL;
    if (io->start + end >= io->capacity) {
        io->capacity = 2 * (io->start + end) + 128;
        io->buffer = fxc_resize(io->buffer, io->capacity);
    }
    char *record = io->buffer + io->start;
    size_t first = io->length < io->column ? io->length : io->column;
    memset(record + first, ' ', end - first);
    if (end > io->length) io->length = end;
    io->column = end;
    return record + (end - width);
}

static inline void fxc_write_bytes(fxc_io *io, const char *text, size_t length) {
    char *field = fxc_field(io, length);
    if (field && length > 0) memcpy(field, text, length);
}

/* Gives the last `length` characters of a field, or fills it with asterisks and gives NULL if they
   do not fit. A width of 0 fits any length. */
static inline char *fxc_justify(fxc_io *io, size_t length, size_t width) {
    if (width == 0) width = length;
    char *field = fxc_field(io, width);
    if (field && length > width) memset(field, '*', width);
    return field && length <= width ? field + (width - length) : NULL;
}

static inline void fxc_write_justified(fxc_io *io, const char *text, size_t width) {
    char *field = fxc_justify(io, strlen(text), width);
    for (; field && *text; text++) *field++ = *text;
}

/* Hands what the record holds to the stream. */
static inline void fxc_emit(fxc_io *io, bool ends_record) {
    if (io->length > 0) fwrite(io->buffer, 1, io->length, io->stream);
    if (ends_record && fputc('\n', io->stream) == EOF)
        fxc_io_error(io, FXC_SYSTEM_ERROR, "Cannot write");
    io->length = io->column = 0;
}

static inline void fxc_end_record(fxc_io *io) {
    if (io->status != 0) return;
    if (io->stream) {
        fxc_emit(io, true);
        return;
    }
    io->column = io->length;
    fxc_field(io, io->record_length - io->length);
    io->start += io->record_length;
    io->length = io->column = 0;
}

static inline void fxc_begin_record(fxc_io *io) {
    if (!io->stream && io->records-- == 0) fxc_io_error(io, FXC_END_OF_FILE, "End of file");
}

#endif

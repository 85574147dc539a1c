/* WRITE and PRINT to the standard streams and to strings, character for character as gfortran.

   Start a statement with fxc_write_formatted or fxc_write_list, add specifiers with fxc_io_*,
   give each item to fxc_put_*, and end with fxc_io_finish. After an error, items do nothing. */
#ifndef FXC_WRITE_H
#define FXC_WRITE_H

#include "edit_real.h"
#include "memory.h"

static inline void fxc_write_list(fxc_io *io, int32_t unit, const char *file, int line) {
    *io = (fxc_io){.unit = unit, .decimal = '.', .round = 'P', .advance = true, .scale = 1};
    io->file = file;
    io->line = line;
    io->stream = unit == 6 ? stdout : unit == 0 ? stderr : NULL;
    if (!io->stream && unit != FXC_INTERNAL)
        fxc_io_error(io, FXC_BAD_OPTION, "The C runtime can write only to units 6 and 0");
}

/* The format must last until the statement is finished. */
static inline void fxc_write_formatted(fxc_io *io, int32_t unit, const char *format,
                                       size_t length, const char *file, int line) {
    fxc_write_list(io, unit, file, line);
    io->scale = 0;
    io->format.text = format ? format : "";
    io->format.length = length;
    fxc_check_format(io);
}

/* Names the variable of a statement whose unit is FXC_INTERNAL. */
static inline void fxc_io_internal(fxc_io *io, char *variable, size_t length, size_t records) {
    io->variable = variable;
    io->record_length = length;
    io->records = records;
    fxc_begin_record(io);
}

static inline void fxc_io_err(fxc_io *io) { io->handles_errors = true; }
static inline void fxc_io_iostat(fxc_io *io) { io->handles_errors = io->handles_ends = true; }

static inline void fxc_io_iomsg(fxc_io *io, char *variable, size_t length) {
    io->iomsg = variable;
    io->iomsg_length = length;
}

/* The first letter of a specifier's value, which must be one of `words`; they end with NULL. */
static inline char fxc_io_choice(fxc_io *io, const char *name, const char *value, size_t length,
                                 const char *const *words) {
    for (; *words; words++)
        if (fxc_is_keyword(value, length, *words)) return **words;
    char message[64];
    snprintf(message, sizeof message, "Bad %s parameter in data transfer statement", name);
    fxc_io_error(io, FXC_BAD_OPTION, message);
    return 0;
}

static inline void fxc_io_advance(fxc_io *io, const char *value, size_t length) {
    static const char *const words[] = {"YES", "NO", NULL};
    io->advance = fxc_io_choice(io, "ADVANCE", value, length, words) == 'Y';
}

static inline void fxc_io_decimal(fxc_io *io, const char *value, size_t length) {
    static const char *const words[] = {"POINT", "COMMA", NULL};
    io->decimal = fxc_io_choice(io, "DECIMAL", value, length, words) == 'C' ? ',' : '.';
}

static inline void fxc_io_delim(fxc_io *io, const char *value, size_t length) {
    static const char *const words[] = {"APOSTROPHE", "QUOTE", "NONE", NULL};
    char choice = fxc_io_choice(io, "DELIM", value, length, words);
    io->delimiter = choice == 'A' ? '\'' : choice == 'Q' ? '"' : 0;
}

static inline void fxc_io_round(fxc_io *io, const char *value, size_t length) {
    static const char *const words[] = {
        "UP", "DOWN", "ZERO", "NEAREST", "COMPATIBLE", "PROCESSOR_DEFINED", NULL};
    io->round = fxc_io_choice(io, "ROUND", value, length, words);
}

static inline void fxc_io_sign(fxc_io *io, const char *value, size_t length) {
    static const char *const words[] = {"PLUS", "SUPPRESS", "PROCESSOR_DEFINED", NULL};
    io->plus =
        fxc_io_choice(io, "SIGN", value, length, words) && fxc_is_keyword(value, length, "PLUS");
}

/* The descriptor for an item of this type, which has the descriptor `listed` in a list.
   Its letter is 0 if the item is not to be written. */
static inline fxc_edit fxc_descriptor_for(fxc_io *io, const char *type, fxc_edit listed) {
    bool is_text = listed.letter == 'A', is_plain_text = is_text && !io->delimiter;
    if (!io->format.text) {
        if (!(is_plain_text && io->after_text)) fxc_field(io, 1);
        io->after_text = is_plain_text;
        return listed;
    }
    fxc_edit edit = fxc_next_descriptor(io, true);
    const char *expected = NULL;
    if (edit.letter == 'G' && listed.letter != 'G') {
        edit.letter = listed.letter;
        edit.digits = FXC_ABSENT;
    } else if (edit.letter == 'I' && listed.letter != 'I') {
        expected = "INTEGER";
    } else if (fxc_is_one_of(edit.letter, "DEF") && listed.letter != 'G') {
        expected = "REAL";
    } else if (is_text && fxc_is_one_of(edit.letter, "BLOZ")) {
        expected = edit.letter == 'L' ? "LOGICAL" : "numeric type";
    }
    if (expected) {
        char message[96];
        snprintf(message, sizeof message, "Expected %s for item %d in formatted transfer, got %s",
                 expected, io->items, type);
        fxc_io_error(io, FXC_BAD_FORMAT, message);
        edit.letter = 0;
    }
    return edit;
}

static inline void fxc_write_integer(fxc_io *io, char sign, fxc_widest_unsigned size,
                                     unsigned radix, fxc_edit edit) {
    size_t digits = 0, minimum = edit.digits < 0 ? 1 : (size_t)edit.digits;
    for (fxc_widest_unsigned rest = size; rest != 0; rest /= radix) digits++;
    if (digits < minimum) digits = minimum;
    size_t length = digits == 0 ? 1 : digits + (sign != 0);
    char *field = fxc_justify(io, length, (size_t)edit.width);
    if (!field || digits == 0) return;
    field[0] = sign;
    for (; digits > 0; digits--, size /= radix) field[--length] = "0123456789ABCDEF"[size % radix];
}

static inline void fxc_write_string(fxc_io *io, const char *text, size_t length, fxc_edit edit) {
    size_t width = edit.width > 0 ? (size_t)edit.width : length;
    if (length > width) length = width;
    char *field = fxc_justify(io, length, width);
    if (field && length > 0) memcpy(field, text, length);
}

/* Writes a value with a descriptor that looks only at its bytes: A, L, B, O or Z. */
static inline void fxc_write_raw(fxc_io *io, const void *value, size_t size, fxc_edit edit) {
    fxc_widest_unsigned bits = 0;
    memcpy(&bits, value, size < sizeof bits ? size : sizeof bits);
    if (edit.letter == 'A')
        fxc_write_string(io, value, size, edit);
    else if (edit.letter == 'L')
        fxc_write_justified(io, bits ? "T" : "F", edit.width > 0 ? (size_t)edit.width : 1);
    else if (edit.letter != 0)
        fxc_write_integer(io, 0, bits, edit.letter == 'B' ? 2 : edit.letter == 'O' ? 8 : 16, edit);
}

static inline fxc_edit fxc_plain_edit(char letter, int width) {
    return (fxc_edit){letter, 0, 1, width, FXC_ABSENT, FXC_ABSENT, 0};
}

static inline void fxc_put_integer(fxc_io *io, fxc_widest_int value, const void *bytes, size_t size,
                                   int width) {
    io->items++;
    fxc_edit edit = fxc_descriptor_for(io, "INTEGER", fxc_plain_edit('I', width));
    fxc_widest_unsigned bits = (fxc_widest_unsigned)value;
    if (edit.letter == 'I')
        fxc_write_integer(io,
                          value < 0  ? '-'
                          : io->plus ? '+'
                                     : 0,
                          value < 0 ? 0 - bits : bits, 10, edit);
    else
        fxc_write_raw(io, bytes, size, edit);
}

static inline void fxc_put_logical(fxc_io *io, bool value) {
    io->items++;
    int32_t bytes = value;
    fxc_write_raw(io, &bytes, sizeof bytes,
                  fxc_descriptor_for(io, "LOGICAL", fxc_plain_edit('L', 1)));
}

static inline void fxc_put_part(fxc_io *io, fxc_widest_real value, const void *bytes, int kind) {
    fxc_edit edit = fxc_descriptor_for(io, "REAL", fxc_full_precision(kind));
    if (fxc_is_one_of(edit.letter, "DEFG"))
        fxc_write_real(io, value, kind, edit, !io->format.text);
    else
        fxc_write_raw(io, bytes, (size_t)kind, edit);
}

/* Writes both parts at their own widths, and then moves them to the right of the field. */
static inline void fxc_put_listed_complex(fxc_io *io, fxc_widest_real re, fxc_widest_real im,
                                          int kind) {
    fxc_edit edit = fxc_descriptor_for(io, "COMPLEX", fxc_full_precision(kind));
    size_t start = io->column, width = 2 * (size_t)edit.width + 3;
    if (!fxc_field(io, width)) return;
    io->column = start;
    edit.width = 0;
    fxc_write_bytes(io, "(", 1);
    fxc_write_real(io, re, kind, edit, false);
    fxc_write_bytes(io, io->decimal == '.' ? "," : ";", 1);
    fxc_write_real(io, im, kind, edit, false);
    fxc_write_bytes(io, ")", 1);
    char *field = io->buffer + io->start + start;
    size_t length = io->column - start;
    memmove(field + (width - length), field, length);
    memset(field, ' ', width - length);
    io->column = start + width;
}

#define FXC_PUT_INTEGER(S, T, WIDTH) \
    static inline void fxc_put_##S(fxc_io *io, T value) { \
        fxc_put_integer(io, value, &value, sizeof value, WIDTH); \
    }

#define FXC_PUT_REAL(BITS, T, KIND) \
    static inline void fxc_put_f##BITS(fxc_io *io, T value) { \
        io->items++; \
        fxc_put_part(io, value, &value, KIND); \
    } \
    static inline void fxc_put_c##BITS(fxc_io *io, fxc_c##BITS value) { \
        T parts[2]; \
        memcpy(parts, &value, sizeof parts); \
        io->items++; \
        if (!io->format.text) { \
            fxc_put_listed_complex(io, parts[0], parts[1], KIND); \
            return; \
        } \
        fxc_put_part(io, parts[0], &parts[0], KIND); \
        fxc_put_part(io, parts[1], &parts[1], KIND); \
    }

FXC_PUT_INTEGER(i8, int8_t, 4)
FXC_PUT_INTEGER(i16, int16_t, 6)
FXC_PUT_INTEGER(i32, int32_t, 11)
FXC_PUT_INTEGER(i64, int64_t, 20)
#ifdef FXC_HAS_I128
FXC_PUT_INTEGER(i128, fxc_i128, 40)
#endif
FXC_PUT_REAL(32, float, 4)
FXC_PUT_REAL(64, double, 8)
FXC_PUT_REAL(80, long double, LDBL_MANT_DIG == DBL_MANT_DIG ? 8 : 10)
#ifdef FXC_HAS_F128
FXC_PUT_REAL(128, fxc_f128, 16)
#endif

static inline void fxc_put_text(fxc_io *io, const char *text, size_t length) {
    io->items++;
    fxc_edit edit = fxc_descriptor_for(io, "CHARACTER", fxc_plain_edit('A', FXC_ABSENT));
    if (io->format.text || !io->delimiter) {
        fxc_write_string(io, text, length, edit);
        return;
    }
    fxc_write_bytes(io, &io->delimiter, 1);
    for (size_t i = 0; i < length; i++) {
        if (text[i] == io->delimiter) fxc_write_bytes(io, &text[i], 1);
        fxc_write_bytes(io, &text[i], 1);
    }
    fxc_write_bytes(io, &io->delimiter, 1);
}

static inline void fxc_put_text_u32(fxc_io *io, const uint32_t *text, size_t length) {
    char *narrow = fxc_zeroed((ptrdiff_t)length, 1);
    for (size_t i = 0; i < length; i++) narrow[i] = text[i] > 255 ? '?' : (char)text[i];
    fxc_put_text(io, narrow, length);
    free(narrow);
}

/* Ends the statement and gives IOSTAT. Stops the program on an error that it does not handle. */
static inline int fxc_io_finish(fxc_io *io) {
    if (io->format.text) fxc_next_descriptor(io, false);
    if (io->stream && io->status != 0) {
        if (io->length > 0) fxc_emit(io, true);
    } else if (io->stream && !io->advance) {
        fxc_field(io, 0);
        fxc_emit(io, false);
    } else {
        fxc_end_record(io);
    }
    if (io->variable && io->buffer) memcpy(io->variable, io->buffer, io->start + io->length);
    free(io->buffer);
    bool is_handled = io->status > 0 ? io->handles_errors : io->handles_ends;
    if (io->status != 0 && !is_handled) fxc_fail(io->file, io->line, io->message);
    if (io->status != 0 && io->iomsg)
        fxc_assign(io->iomsg, io->iomsg_length, io->message, strlen(io->message));
    return io->status;
}

/* FLUSH, which gives IOSTAT. */
static inline int fxc_flush(int32_t unit) {
    return fflush(unit == 0 ? stderr : stdout) == 0 ? 0 : FXC_SYSTEM_ERROR;
}

#endif

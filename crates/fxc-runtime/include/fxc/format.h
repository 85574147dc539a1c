/* Interprets the text of a format specification. */
#ifndef FXC_FORMAT_H
#define FXC_FORMAT_H

#include "record.h"

enum { FXC_ABSENT = -1, FXC_LARGEST_NUMBER = 100000000 };

/* An edit descriptor or a parenthesis. */
typedef struct {
    char letter, second; /* such as E and S; the second is 0 if there is none */
    int repeat;          /* or the number before P, X or H; negative for *( ) */
    int width, digits, exponent;
    size_t text; /* where the characters of a string start */
} fxc_edit;

static inline bool fxc_is_one_of(char c, const char *set) {
    return c != 0 && strchr(set, c) != NULL;
}

static inline char fxc_format_peek(fxc_format *format) {
    while (format->at < format->length && fxc_is_one_of(format->text[format->at], " \t\r\n"))
        format->at++;
    return format->at < format->length ? fxc_upper(format->text[format->at]) : 0;
}

/* Takes the next character if it is one of these. */
static inline char fxc_format_eat(fxc_format *format, const char *set) {
    char c = fxc_format_peek(format);
    if (!fxc_is_one_of(c, set)) return 0;
    format->at++;
    return c;
}

static inline int fxc_format_number(fxc_io *io) {
    int number = FXC_ABSENT;
    for (char digit;
         number <= FXC_LARGEST_NUMBER && (digit = fxc_format_eat(&io->format, "0123456789"));)
        number = (number < 0 ? 0 : number * 10) + (digit - '0');
    if (number > FXC_LARGEST_NUMBER) fxc_io_error(io, FXC_BAD_FORMAT, "Number too large in format");
    return number;
}

static inline int fxc_format_required_number(fxc_io *io) {
    int number = fxc_format_number(io);
    if (number < 0) fxc_io_error(io, FXC_BAD_FORMAT, "Nonnegative width required in format");
    return number;
}

static inline void fxc_parse_string(fxc_io *io, char quote) {
    fxc_format *format = &io->format;
    while (format->at < format->length) {
        if (format->text[format->at++] != quote) continue;
        if (format->at == format->length || format->text[format->at] != quote) return;
        format->at++;
    }
    fxc_io_error(io, FXC_BAD_FORMAT, "Unterminated character constant in format");
}

static inline void fxc_parse_data(fxc_io *io, fxc_edit *edit) {
    char letter = edit->letter;
    edit->width =
        fxc_is_one_of(letter, "AL") ? fxc_format_number(io) : fxc_format_required_number(io);
    if (fxc_format_eat(&io->format, "."))
        edit->digits = fxc_format_required_number(io);
    else if (fxc_is_one_of(letter, "DEF") || (letter == 'G' && edit->width != 0))
        fxc_io_error(io, FXC_BAD_FORMAT, "Period required in format");
    if (fxc_is_one_of(letter, "EG") && fxc_format_eat(&io->format, "E"))
        edit->exponent = fxc_format_required_number(io);
}

static inline bool fxc_is_data(fxc_edit edit) {
    return edit.letter == 'E' || (fxc_is_one_of(edit.letter, "ABDFGILOZ") && edit.second == 0);
}

static inline const char *fxc_second_letters(char letter) {
    switch (letter) {
    case 'B': return "NZ";
    case 'D': return "CP";
    case 'E': return "NS";
    case 'R': return "CDNPUZ";
    case 'S': return "PS";
    case 'T': return "LR";
    default: return "";
    }
}

/* Parses what follows the letters of a descriptor. */
static inline void fxc_parse_operands(fxc_io *io, fxc_edit *edit) {
    fxc_format *format = &io->format;
    if (fxc_is_data(*edit)) {
        fxc_parse_data(io, edit);
    } else if (edit->letter == '\'' || edit->letter == '"') {
        fxc_parse_string(io, edit->letter);
    } else if (edit->letter == 'H') {
        format->at += (size_t)edit->repeat;
        if (format->at > format->length)
            fxc_io_error(io, FXC_BAD_FORMAT,
                         "Hollerith constant extends past the end of the format");
    } else if (edit->letter == 'T') {
        edit->width = fxc_format_number(io);
        if (edit->width < 1) fxc_io_error(io, FXC_BAD_FORMAT, "Positive width required in format");
    } else if (edit->letter == '*' && fxc_format_eat(format, "(")) {
        edit->letter = '(';
        edit->repeat = -1;
    } else if (edit->second == 0 && !fxc_is_one_of(edit->letter, "():/$PSX")) {
        char message[40];
        snprintf(message, sizeof message, "Unexpected element '%c' in format", edit->letter);
        fxc_io_error(io, FXC_BAD_FORMAT,
                     edit->letter ? message : "Unexpected end of format string");
    }
}

static inline fxc_edit fxc_parse_edit(fxc_io *io) {
    fxc_format *format = &io->format;
    while (fxc_format_eat(format, ",")) continue;
    char sign = fxc_format_eat(format, "+-");
    int number = fxc_format_number(io);
    fxc_edit edit = {
        fxc_format_peek(format), 0, number < 0 ? 1 : number, FXC_ABSENT, FXC_ABSENT, FXC_ABSENT, 0};
    if (edit.letter != 'P' && (sign || number == 0))
        fxc_io_error(io, FXC_BAD_FORMAT, "Expected P edit descriptor in format");
    if (sign == '-') edit.repeat = -edit.repeat;
    edit.text = ++format->at;
    if (*fxc_second_letters(edit.letter))
        edit.second = fxc_format_eat(format, fxc_second_letters(edit.letter));
    fxc_parse_operands(io, &edit);
    return edit;
}

/* Checks the whole format, as gfortran does before it writes anything, and moves to its start. */
static inline void fxc_check_format(fxc_io *io) {
    if (!fxc_format_eat(&io->format, "("))
        fxc_io_error(io, FXC_BAD_FORMAT, "Missing initial left parenthesis in format");
    size_t start = io->format.at;
    for (int depth = 0; depth >= 0 && io->status == 0;) {
        char letter = fxc_parse_edit(io).letter;
        depth += (letter == '(') - (letter == ')');
        if (depth > FXC_DEEPEST_GROUP) fxc_io_error(io, FXC_BAD_FORMAT, "Format nested too deeply");
    }
    io->format.at = io->format.reversion = start;
    io->format.progressed = true;
}

static inline void fxc_write_literal(fxc_io *io, fxc_edit edit) {
    const char *text = io->format.text + edit.text;
    size_t span = io->format.at - 1 - edit.text, length = 0;
    for (size_t i = 0; i < span; i += text[i] == edit.letter ? 2 : 1) length++;
    char *field = fxc_field(io, length);
    for (size_t i = 0; field && i < span; i += text[i] == edit.letter ? 2 : 1) *field++ = text[i];
}

static inline void fxc_tab(fxc_io *io, char direction, size_t count) {
    if (direction == 'L')
        io->column -= count < io->column ? count : io->column;
    else
        io->column = direction == 'R' ? io->column + count : count - 1;
}

/* Carries out a descriptor that takes no item. */
static inline void fxc_apply_edit(fxc_io *io, fxc_edit edit) {
    switch (edit.letter) {
    case '\'':
    case '"':
        for (int i = 0; i < edit.repeat; i++) fxc_write_literal(io, edit);
        break;
    case '/':
        for (int i = 0; i < edit.repeat; i++) {
            fxc_end_record(io);
            fxc_begin_record(io);
        }
        break;
    case 'H': fxc_write_bytes(io, io->format.text + edit.text, (size_t)edit.repeat); break;
    case 'X': fxc_tab(io, 'R', (size_t)edit.repeat); break;
    case 'T': fxc_tab(io, edit.second, (size_t)edit.width); break;
    case '$': io->advance = false; break;
    case 'P': io->scale = edit.repeat; break;
    case 'D': io->decimal = edit.second == 'C' ? ',' : '.'; break;
    case 'R': io->round = edit.second; break;
    case 'S': io->plus = edit.second == 'P'; break;
    default: break;
    }
}

/* Goes round again, unless the last round took no item. */
static inline void fxc_restart_format(fxc_io *io, size_t at) {
    if (!io->format.progressed)
        fxc_io_error(io, FXC_BAD_FORMAT, "Insufficient data descriptors in format after reversion");
    io->format.progressed = false;
    io->format.at = at;
}

static inline void fxc_close_group(fxc_io *io) {
    fxc_format *format = &io->format;
    int last = format->depth - 1;
    if (last < 0) {
        fxc_restart_format(io, format->reversion);
        if (!format->has_taken) return;
        fxc_end_record(io);
        fxc_begin_record(io);
    } else if (format->groups[last].remaining < 0) {
        fxc_restart_format(io, format->groups[last].start);
    } else if (--format->groups[last].remaining > 0) {
        format->at = format->groups[last].start;
    } else {
        format->depth--;
    }
}

/* Follows the format to the descriptor for an item, or without an item as far as it goes.
   The letter of the result is 0 if there is no descriptor to use. */
static inline fxc_edit fxc_next_descriptor(fxc_io *io, bool has_item) {
    fxc_format *format = &io->format;
    while (io->status == 0) {
        size_t here = format->at;
        fxc_edit edit = fxc_parse_edit(io);
        bool is_last = edit.letter == ')' && format->depth == 0;
        if (!has_item && (fxc_is_data(edit) || edit.letter == ':' || is_last)) break;
        if (fxc_is_data(edit)) {
            format->progressed = format->has_taken = true;
            format->used = (format->used + 1) % edit.repeat;
            if (format->used > 0) format->at = here;
            return edit;
        } else if (edit.letter == '(') {
            if (format->depth == 0) format->reversion = here;
            format->groups[format->depth].start = format->at;
            format->groups[format->depth++].remaining = edit.repeat;
        } else if (edit.letter == ')') {
            fxc_close_group(io);
        } else {
            fxc_apply_edit(io, edit);
        }
    }
    return (fxc_edit){0, 0, 0, 0, 0, 0, 0};
}

#endif
